/**
 * The check of each workload's answer. A check streams the input again in plain Java, shares no
 * record reader with MapReduce, and holds neither the input nor the output in memory.
 */
package placebench.jobs.check;
