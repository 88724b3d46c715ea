package rounds

import (
	"context"
	"errors"
	"fmt"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"example.com/placebench/harness/internal/experiment"
	"example.com/placebench/harness/internal/progress"
	"example.com/placebench/harness/internal/trial"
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
type siteLost struct {
	error
	// until says what must hold before it can again.
	until string
}

func (e siteLost) Unwrap() error { return e.error }

func (o Options) runTrials(ctx context.Context, e experiment.Plan, header record.Experiment, pending []trial.Trial, stop *stopRule, display *progress.Display) error {
	out := stop.out
	opened, err := o.Engines.open(ctx, e.Cases, display.Say)
	if err != nil {
		return err
	}
	defer opened.close()
	var ids []string
	for _, s := range opened {
		if err := s.Describe(ctx); err != nil {
			return err
		}
		if err := checkImages(out.dir, e.Cases, s.Versions); err != nil {
			return err
		}
		ids = append(ids, s.ID())
	}
	d := dispatch{e, header, out, display, newBoard(out.unfinished(roundsOf(trialsOf(e))), ids, out.home), stop}
	display.Start(len(pending))
	group, ctx := errgroup.WithContext(ctx)
	for _, s := range opened {
		s.Fresh = o.Fresh
		lanes, expected := s.Lanes(e, max(1, len(roundsOf(pending))/len(opened)))
		display.Expect(expected, len(lanes))
		crowded := new(atomic.Bool)
		if len(lanes) > 1 {
			display.Say(fmt.Sprintf("running %d rounds side by side, until a trial is void", len(lanes)))
		}
		for i, lane := range lanes {
			group.Go(func() error {
				return errors.Join((&shift{dispatch: d, site: lane, extra: i > 0, crowded: crowded}).serve(ctx), lane.Release())
			})
		}
	}
	return group.Wait()
}

// errCrowded ends a site's extra lane.
var errCrowded = errors.New("a trial was void beside others")

const (
	// maxAttempts bounds how often one run starts a trial that keeps turning void.
	maxAttempts = 4
	// maxVoidInARow is two trials' attempts. A host that spoils as many would waste the rest of the run.
	maxVoidInARow = 2 * maxAttempts
)

// site is what dispatch needs of a [trial.Site].
type site interface {
	ID() string
	Endpoints() []string
	Run(context.Context, trial.Attempt) (*record.Record, error)
}

// shift is one site's part of a run.
type shift struct {
	dispatch
	site       site
	voidInARow int
	// extra is a lane beside the site's first. It ends once crowded is set, by a void trial in any of them.
	extra   bool
	crowded *atomic.Bool
}

// serve runs rounds on the site until none is left.
func (d *shift) serve(ctx context.Context) error {
	id := d.site.ID()
	for r := d.board.take(id); r != nil; r = d.board.take(id) {
		if d.stop.skips(r[0].Run) {
			d.board.finish()
			continue
		}
		err := d.runRound(ctx, r)
		if err == nil {
			d.board.finish()
			continue
		}
		if errors.Is(err, errCrowded) {
			d.board.putBack(r)
			return nil
		}
		others := d.board.leave(id, r)
		lost, isLost := errors.AsType[siteLost](err)
		switch {
		case !isLost:
			return err
		case others == 0:
			return fmt.Errorf("%w; once %s, run the same command again", err, lost.until)
		}
		d.display.Say(fmt.Sprintf("engine %s is lost, and its rounds move to the others: %v", d.site.Endpoints()[0], err))
		return nil
	}
	return nil
}

// runRound runs a round's missing trials, and again those that ran on another site.
func (d *shift) runRound(ctx context.Context, r round) error {
	id := d.site.ID()
	trials := d.out.lacking(r, id)
	d.display.Add(len(trials) - len(d.out.lacking(r, d.out.home(r))))
	for i, t := range trials {
		if ctx.Err() != nil {
			return interruption(ctx, d.out)
		}
		if err := d.runTrial(ctx, t); err != nil {
			// Those that failed were counted as done, and another site will try them again.
			if errors.Is(err, errCrowded) {
				i-- // This one was not.
			}
			d.display.Add(len(d.out.lacking(trials[:i+1], id)))
			return err
		}
	}
	return nil
}

// runTrial runs a void trial again at once, so that it stays beside the others of its round.
func (d *shift) runTrial(ctx context.Context, t trial.Trial) error {
	label := labelOf(t, len(d.plan.Cases) > 1)
	if endpoints := d.site.Endpoints(); len(endpoints) == 1 && endpoints[0] != "" {
		label += ", on " + endpoints[0]
	}
	for n := 1; ; n++ {
		if d.extra && d.crowded.Load() {
			return errCrowded
		}
		attempt := d.out.attempt(t, d.header, func(step string) { d.display.Doing(label + ": " + step) })
		done, closing := d.site.Run(ctx, attempt)
		if done == nil {
			return errors.Join(interruption(ctx, d.out), closing)
		}
		said, err := d.out.keep(attempt, *done)
		if err != nil {
			return errors.Join(err, closing)
		}
		if done.Void != nil {
			d.crowded.Store(true)
		}
		if d.voidInARow++; done.Void == nil {
			d.voidInARow = 0
		} else if n < maxAttempts && closing == nil {
			d.display.Say(label + ": " + said + "; running it again")
			continue
		}
		d.display.Done(label + ": " + said)
		switch {
		case closing != nil:
			return siteLost{closing, "the engine answers"}
		case d.voidInARow >= maxVoidInARow:
			return siteLost{fmt.Errorf("the host spoilt %d attempts in a row", d.voidInARow), "nothing else runs on it"}
		}
		return nil
	}
}
