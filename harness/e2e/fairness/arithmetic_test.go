package fairness

import (
	"math"
	"math/rand/v2"
	"testing"
)

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}

func TestMultinomialP(t *testing.T) {
	near(t, "9 heads of 10", multinomialP([]int{9, 1}, []float64{0.5, 0.5}), 22.0/1024, 1e-12)
	near(t, "all in one of three", multinomialP([]int{0, 3, 0}, []float64{1.0 / 3, 1.0 / 3, 1.0 / 3}), 3.0/27, 1e-12)
	// Two draws fall as 200, 020, 002, 110, 101 and 011 with chances of 25, 25, 1, 50, 10 and 10 in 121.
	elevenths := []float64{5.0 / 11, 5.0 / 11, 1.0 / 11}
	near(t, "101", multinomialP([]int{1, 0, 1}, elevenths), 21.0/121, 1e-12)
	near(t, "the likeliest counts", multinomialP([]int{20, 20, 4}, elevenths), 1, 1e-9)
}

func TestATieGoesByLot(t *testing.T) {
	lot := rand.New(rand.NewPCG(1, 2))
	if i, tied := largest([]float64{1, 7, 3}, lot); i != 1 || tied {
		t.Errorf("got %d, tied: %t", i, tied)
	}
	var won [3]float64
	for range 1000 {
		if i, tied := largest([]float64{7, 1, 7}, lot); tied {
			won[i]++
		}
	}
	for i, want := range []float64{500, 0, 500} {
		near(t, "the wins of a node", won[i], want, want/10)
	}
}

func TestGap(t *testing.T) {
	base := []float64{100, 100, 100}
	points, within := gap(effect{[]float64{40, 50, 60}, base}, effect{[]float64{70, 70, 70}, base})
	near(t, "the gap", points, -20, 1e-9)
	near(t, "its upper end", within.High, -20+4.302653*10/math.Sqrt(3), 1e-4)
	if _, within := gap(effect{base[:1], base[:1]}, effect{base[:1], base[:1]}); within != nil {
		t.Errorf("one round gave the interval %v", within)
	}
}

func TestGapCoversTheTruth(t *testing.T) {
	const tries = 4000
	random, covered := rand.New(rand.NewPCG(3, 4)), 0.0
	draw := func(mean float64) []float64 {
		return []float64{mean * (1 + random.NormFloat64()/10), mean * (1 + random.NormFloat64()/10), mean * (1 + random.NormFloat64()/10)}
	}
	for range tries {
		if _, within := gap(effect{draw(10), draw(20)}, effect{draw(42), draw(60)}); within.Low <= -20 && -20 <= within.High {
			covered++
		}
	}
	near(t, "the coverage", covered/tries, 0.95, 0.015)
}
