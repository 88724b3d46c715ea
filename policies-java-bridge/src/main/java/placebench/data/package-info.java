/** Datasets: their generators, their way into HDFS, their replicas and their checksums. */
package placebench.data;
