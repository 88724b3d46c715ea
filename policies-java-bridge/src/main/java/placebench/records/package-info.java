/**
 * Files of records that a job cannot split: their offsets, and the input format that reads them.
 */
package placebench.records;
