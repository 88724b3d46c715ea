// Package scripts tests what the set-up scripts share.
package scripts

import (
	"os/exec"
	"strings"
	"testing"
)

func TestSetUp(t *testing.T) {
	for script, want := range map[string]string{
		`echo "${engine_flags[@]}"`:                                       "--iptables=false --ip6tables=false",
		`may_install() { false; }; install openjdk-17-jdk-headless maven`: "brew install temurin@17 maven",
	} {
		// install ends with a failure, having said what to run.
		if out, _ := exec.Command("bash", "-c", ". ./lib.sh; "+script).CombinedOutput(); !strings.Contains(string(out), want) {
			t.Errorf("%s: got %q, want %q", script, out, want)
		}
	}
}
