package workloads

import (
	"context"
	"errors"
	"testing"
	"time"

	"example.com/placebench/internal/agent"
)

func TestAFailureIsBlamedOnWhatCausedIt(t *testing.T) {
	late := within(t.Context(), time.Nanosecond, "grep", func(ctx context.Context) error {
		<-ctx.Done()
		return context.Cause(ctx)
	})
	driver := &agent.Error{Cause: "the driver exited", Log: "driver log"}
	running := suspect{Cause: "the job was 5% done"}
	failed := suspect{JobFailed: true, Cause: "the job failed", Diagnostics: "stack"}

	for name, c := range map[string]struct {
		err     error
		suspect suspect
		want    agent.Error
	}{
		"hung job":      {late, running, agent.Error{Cause: "grep passed its time-out of 1ns: the job was 5% done", Log: "task log"}},
		"hung driver":   {late, suspect{}, agent.Error{Cause: "grep passed its time-out of 1ns"}},
		"failed job":    {driver, failed, agent.Error{Cause: "the job failed", Log: "driver log\n\nstack\n\ntask log"}},
		"failed driver": {driver, running, *driver},
	} {
		var got *agent.Error
		if !errors.As(c.suspect.explain(c.err, "task log"), &got) || *got != c.want {
			t.Errorf("%s: got %#v", name, got)
		}
	}
}
