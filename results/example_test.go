package results_test

import (
	"fmt"
	"log"
	"os"

	"example.com/placebench/results"
)

func ExampleOpen() {
	set, err := results.Open("runs/demo")
	if err != nil {
		log.Fatal(err)
	}
	if err := set.Write(os.Stdout, "markdown"); err != nil {
		log.Fatal(err)
	}
}

func ExampleSet_Differences() {
	set, err := results.Open("../reproductions/records/hard-grep-1")
	if err != nil {
		log.Fatal(err)
	}
	differences, err := set.Differences("time", "hard", "default")
	if err != nil {
		log.Fatal(err)
	}
	for _, d := range differences {
		fmt.Println(d.Case, "is", d.Verdict)
	}
	// Output: job=grep factor=1 is lower
}

func ExampleCompare() {
	before, err := results.Open("runs/reference")
	if err != nil {
		log.Fatal(err)
	}
	after, err := results.Open("runs/tonight")
	if err != nil {
		log.Fatal(err)
	}
	comparison, err := results.Compare(before, after, results.CompareOptions{Threshold: 5})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("regressed:", comparison.Regressed(), "undecided:", comparison.Undecided())
}
