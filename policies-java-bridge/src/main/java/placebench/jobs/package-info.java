/** The drivers of the workloads, and what YARN recorded of their jobs. */
package placebench.jobs;
