package trial

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"example.com/placebench/clusters"
	"example.com/placebench/harness/internal/experiment"
	"example.com/placebench/harness/internal/step"
	"example.com/placebench/internal/record"
	"example.com/placebench/workloads"
)

// scripted is a cluster of two steps that calls hook as the loop reaches each of its parts.
type scripted struct {
	*running
	hook  func(part string) error
	calls []string
}

func (c *scripted) call(part string) error {
	c.calls = append(c.calls, part)
	return c.hook(part)
}

func (c *scripted) start(context.Context) (int, error) { return 2, c.call("start") }

func (c *scripted) take(_ context.Context, i int) error {
	c.begin(fmt.Sprint("step", i))
	return c.call(c.step)
}

func (c *scripted) conclude(context.Context) error {
	c.record.Samples = []record.Sample{{Metric: "time"}}
	return c.call("conclude")
}

func (c *scripted) explain(_ context.Context, err error) error {
	return errors.Join(err, c.call("explain"))
}

func (c *scripted) close(context.Context, bool) error { return c.call("close") }

func runScripted(ctx context.Context, hook func(part string) error) (*record.Record, string, error) {
	c := &scripted{running: &running{Attempt: Attempt{Number: 1, Doing: func(string) {}}}, hook: hook}
	done, err := c.run(ctx, c)
	return done, strings.Join(c.calls, " "), err
}

func TestAPanicLeavesARecordAndItsLogs(t *testing.T) {
	for _, c := range []struct{ panics, step, calls string }{
		{"start", "start", "start explain close"},
		{"step1", "step1", "start step0 step1 explain close"},
		{"step0 explain", "step0", "start step0 explain close"},
		{"conclude", "final check", "start step0 step1 conclude explain close"},
	} {
		done, calls, err := runScripted(t.Context(), func(part string) error {
			if strings.Contains(c.panics, part) {
				panic("out of range")
			}
			return nil
		})
		if err != nil || calls != c.calls || done == nil || done.Failure == nil {
			t.Fatalf("a panic in %s gave %+v and %v, after %s", c.panics, done, err, calls)
		}
		if f := done.Failure; f.Step != c.step || !strings.Contains(f.Cause, "out of range") || !strings.Contains(f.Log, "trial_test.go") || done.Samples != nil {
			t.Errorf("a panic in %s gave %+v, with samples %v", c.panics, f, done.Samples)
		}
	}
}

func TestHowAnAttemptEnds(t *testing.T) {
	for _, c := range []struct {
		err   error
		want  record.Outcome
		calls string
	}{
		{step.SpoiltError{How: "the clock jumped"}, record.Voided, "start step0 close"},
		{fmt.Errorf("node a %w", clusters.ErrPaused), record.Voided, "start step0 close"},
		{&workloads.TimeoutError{Limit: time.Minute, Err: errors.New("late")}, record.TimedOut, "start step0 explain close"},
		{errors.New("wrong answer"), record.Failed, "start step0 explain close"},
	} {
		done, calls, err := runScripted(t.Context(), func(part string) error { return map[string]error{"step0": c.err}[part] })
		if err != nil || done.Outcome() != c.want || calls != c.calls || done.Samples != nil {
			t.Errorf("%v gave %+v and %v, after %s", c.err, done, err, calls)
		}
	}
	done, _, _ := runScripted(t.Context(), func(part string) error {
		return map[string]error{"step0": errors.New("no exec"), "explain": clusters.ErrPaused}[part]
	})
	if done.Outcome() != record.Voided {
		t.Errorf("a pause that was seen late gave %+v", done)
	}
}

func TestAStoppedOrRefusedAttemptIsNoResult(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	done, calls, err := runScripted(ctx, func(part string) error {
		if stop(); part == "step0" {
			return ctx.Err()
		}
		return nil
	})
	if done != nil || err != nil || calls != "start step0 close" {
		t.Errorf("stopping gave %+v and %v, after %s", done, err, calls)
	}
	done, calls, err = runScripted(t.Context(), func(part string) error {
		return map[string]error{"step0": experiment.InputErrorf("no")}[part]
	})
	if done != nil || !errors.As(err, new(*experiment.InputError)) || calls != "start step0 close" {
		t.Errorf("refusing gave %+v and %v, after %s", done, err, calls)
	}
}
