package simulator

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"example.com/placebench/internal/engine"
	"example.com/placebench/internal/maven"
)

const bridgeJar = "placebench-bridge.jar"

// Installation is the host's java, with the bridge and Hadoop's jars.
type Installation struct {
	java      string
	classPath []string
}

// Install builds what the user's cache lacks, and says so through say.
func Install(ctx context.Context, say func(string)) (Installation, error) {
	java, err := exec.LookPath("java")
	if err != nil {
		return Installation{}, fmt.Errorf("the simulator needs a JDK, 17 or newer (Debian: apt-get install default-jdk-headless): %w", err)
	}
	cache, err := os.UserCacheDir()
	if err != nil {
		return Installation{}, fmt.Errorf("the simulator needs a folder for its jars; set XDG_CACHE_HOME: %w", err)
	}
	hadoop := filepath.Join(cache, "placebench", "hadoop-"+maven.Digest("", "pom.xml"))
	err = cached(ctx, hadoop, "dependency:copy-dependencies@hadoop", func() { say("fetching Hadoop with Maven (once)") },
		func(target, draft string) error { return os.CopyFS(draft, os.DirFS(filepath.Join(target, "hadoop"))) })
	if err != nil {
		return Installation{}, err
	}
	own := filepath.Join(cache, "placebench", "bridge-"+maven.Digest("", "pom.xml", "src"))
	err = cached(ctx, own, "package", func() { say("compiling the simulator (once)") }, func(target, draft string) error {
		jar, err := os.ReadFile(filepath.Join(target, bridgeJar))
		if err != nil {
			return err
		}
		return os.WriteFile(filepath.Join(draft, bridgeJar), jar, 0o644)
	})
	return Installation{java, []string{filepath.Join(hadoop, "*"), filepath.Join(own, bridgeJar)}}, err
}

// cached fills a missing folder with what keep takes from Maven's target. The
// folder appears whole or not at all, so two processes may race for it.
func cached(ctx context.Context, folder, goal string, announce func(), keep func(target, draft string) error) error {
	if _, err := os.Stat(folder); err == nil {
		return nil
	}
	announce()
	if err := os.MkdirAll(filepath.Dir(folder), 0o755); err != nil {
		return fmt.Errorf("the simulator needs a folder for its jars; set XDG_CACHE_HOME: %w", err)
	}
	draft, err := os.MkdirTemp(filepath.Dir(folder), ".draft-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(draft)
	err = maven.Run(ctx, []string{goal}, func(project string) error { return keep(filepath.Join(project, "target"), draft) })
	if err != nil {
		return err
	}
	err = os.Rename(draft, folder)
	if _, missing := os.Stat(folder); missing == nil {
		return nil
	}
	return err
}

func (i Installation) command(ctx context.Context, args []string, jars ...string) *exec.Cmd {
	path := strings.Join(slices.Concat(i.classPath, jars), string(filepath.ListSeparator))
	return exec.CommandContext(ctx, i.java, append([]string{"-cp", path}, args...)...)
}

// RunOnce runs a task that starts with "java" on the host, as an engine would in a node.
func (i Installation) RunOnce(ctx context.Context, task engine.Task) error {
	var printed bytes.Buffer
	cmd := i.command(ctx, task.Args[1:])
	cmd.Stdin, cmd.Stdout, cmd.Stderr = task.Stdin, task.Stdout, &printed
	if err := cmd.Run(); err != nil {
		return fmt.Errorf("%s: %w: %s", i.java, err, bytes.TrimSpace(printed.Bytes()))
	}
	return nil
}
