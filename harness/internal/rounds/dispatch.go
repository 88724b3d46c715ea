package rounds

import (
	"context"
	"errors"
	"fmt"

	"golang.org/x/sync/errgroup"

	"example.com/placebench/harness/internal/experiment"
	"example.com/placebench/harness/internal/trial"
	"example.com/placebench/internal/progress"
	"example.com/placebench/internal/record"
)

// dispatch is one run's real trials, on their way to the sites.
type dispatch struct {
	plan    experiment.Plan
	header  record.Experiment
	out     *folder
	display *progress.Display
	board   *board
	stop    *stopRule
}

// siteLost is a site that can run no more fair trials.
type siteLost struct{ error }

func (e siteLost) Unwrap() error { return e.error }

func (on Engines) runTrials(ctx context.Context, e experiment.Plan, header record.Experiment, pending []trial.Trial, stop *stopRule, display *progress.Display) error {
	out := stop.out
	opened, err := on.open(ctx, e.Cases, display.Say)
	if err != nil {
		return err
	}
	defer opened.close()
	var ids []string
	for _, s := range opened {
		if err := s.Describe(ctx); err != nil {
			return err
		}
		ids = append(ids, s.ID())
	}
	d := dispatch{e, header, out, display, newBoard(out.unfinished(roundsOf(trialsOf(e))), ids, out.home), stop}
	display.Start(len(pending))
	group, ctx := errgroup.WithContext(ctx)
	for _, s := range opened {
		group.Go(func() error { return d.serve(ctx, s) })
	}
	return group.Wait()
}

// serve runs rounds on a site until none is left.
func (d dispatch) serve(ctx context.Context, s *trial.Site) error {
	id := s.ID()
	for r := d.board.take(id); r != nil; r = d.board.take(id) {
		if d.stop.skips(r[0].Run) {
			d.board.finish()
			continue
		}
		err := d.runRound(ctx, s, r)
		if err == nil {
			d.board.finish()
			continue
		}
		others := d.board.leave(id, r)
		switch {
		case !errors.As(err, new(siteLost)):
			return err
		case others == 0:
			return fmt.Errorf("%w; once the engine answers, run the same command again", err)
		}
		d.display.Say(fmt.Sprintf("engine %s is lost, and its rounds move to the others: %v", s.Endpoints()[0], err))
		return nil
	}
	return nil
}

// runRound runs a round's missing trials, and again those that ran on another site.
func (d dispatch) runRound(ctx context.Context, s *trial.Site, r round) error {
	id := s.ID()
	trials := d.out.lacking(r, id)
	d.display.Add(len(trials) - len(d.out.lacking(r, d.out.home(r))))
	for i, t := range trials {
		if ctx.Err() != nil {
			return interruption(ctx, d.out)
		}
		if err := d.runTrial(ctx, s, t); err != nil {
			// Those that failed were counted as done, and another site will try them again.
			d.display.Add(len(d.out.lacking(trials[:i+1], id)))
			return err
		}
	}
	return nil
}

func (d dispatch) runTrial(ctx context.Context, s *trial.Site, t trial.Trial) error {
	label := labelOf(t, len(d.plan.Cases) > 1)
	if endpoints := s.Endpoints(); len(endpoints) == 1 && endpoints[0] != "" {
		label += ", on " + endpoints[0]
	}
	attempt := d.out.attempt(t, d.header, func(step string) { d.display.Doing(label + ": " + step) })
	done, closing := s.Run(ctx, attempt)
	if done == nil {
		return errors.Join(interruption(ctx, d.out), closing)
	}
	said, err := d.out.keep(attempt, *done)
	if err != nil {
		return errors.Join(err, closing)
	}
	d.display.Done(label + ": " + said)
	if closing != nil {
		return siteLost{closing}
	}
	return nil
}
