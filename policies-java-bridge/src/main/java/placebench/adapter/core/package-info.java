/**
 * Runs policies safely, with no Hadoop import: the rules that every choice must keep, the guard
 * against a policy that throws or hangs, and the record of what it decided. But for {@link
 * placebench.adapter.core.Tally}, these classes serve one caller at a time.
 */
package placebench.adapter.core;
