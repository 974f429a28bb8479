package eigen_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"tropicalnb/tropical"
	"tropicalnb/tropical/eigen"
)

func must[T any](v T, err error) T { return tropical.Must(v, err) }

func randomMatrix(random *rand.Rand) tropical.Matrix {
	n, absent := 1+random.IntN(5), random.IntN(9)
	rows := make([]tropical.Vector, n)
	for k := range n * n {
		entry := tropical.MustNumber(float64(random.IntN(9)-4) / float64(1+random.IntN(8)/7))
		if random.IntN(10) < absent {
			entry = tropical.NegInf
		}
		rows[k/n] = append(rows[k/n], entry)
	}
	return must(tropical.NewMatrix(rows))
}

// bestMean tries every way to close a cycle that has come along a path.
func bestMean(a tropical.Matrix, path []int, weight tropical.Number) tropical.Number {
	best := tropical.NegInf
	for j, entry := range a.Terms(path[len(path)-1]) {
		if sum := weight.Otimes(entry); j == path[0] {
			best = best.Oplus(sum.Pow(tropical.MustNumber(fmt.Sprint("1/", len(path)))))
		} else if !slices.Contains(path, j) {
			best = best.Oplus(bestMean(a, append(slices.Clip(path), j), sum))
		}
	}
	return best
}

// refused checks that a result is still proved after a trip through JSON, and no longer after a change.
func refused[T interface{ Verify() error }](t *testing.T, result T, alter func(*T)) {
	t.Helper()
	var back T
	if err := errors.Join(json.Unmarshal(must(json.Marshal(result)), &back), back.Verify()); err != nil {
		t.Fatalf("the JSON of %+v: %v", result, err)
	}
	if alter(&back); !errors.Is(back.Verify(), tropical.ErrNotProved) {
		t.Fatalf("the altered result %+v was accepted", back)
	}
}

func change(a *tropical.Number) {
	if *a = a.Otimes(tropical.Int(1)); !a.IsFinite() {
		*a = tropical.Int(0)
	}
}

func TestMethodsAgreeWithEveryCycle(t *testing.T) {
	random, ctx, ended := rand.New(rand.NewPCG(26, 4)), t.Context(), 0
	for trial := range 2000 {
		a, want, sign := randomMatrix(random), tropical.NegInf, tropical.Int(1)
		n, _ := a.Size()
		for v := range n {
			want = want.Oplus(bestMean(a, []int{v}, tropical.Int(0)))
		}
		var m eigen.Matrix = a
		if trial%2 == 1 {
			m, sign = must(must(a.Dual()).MinPlus()), tropical.Int(-1)
		}
		karp, howard, form := must(eigen.Karp(ctx, m)), must(eigen.Howard(ctx, m)), must(eigen.NormalForm(ctx, m))
		if karp.Value.Pow(sign) != want || howard.Value.Pow(sign) != want {
			t.Fatalf("the eigenvalue of\n%v\nis %v, but Karp gives %v and Howard %v", m, want, karp.Value, howard.Value)
		}
		values := map[tropical.Number]bool{}
		for _, c := range form.Classes {
			if c.Spectral {
				values[c.Mean.Pow(sign)] = true
			}
		}
		all := slices.Compact(must(a.Eigenbasis(ctx)).Values)
		if len(all) != len(values) || slices.ContainsFunc(all, func(v tropical.Number) bool { return !values[v] }) {
			t.Fatalf("the eigenvalues of\n%v\nare %v, not %v", a, all, values)
		}
		i, way := random.IntN(n), random.IntN(3)
		refused(t, karp, func(r *eigen.KarpRun) {
			change([]*tropical.Number{&r.Value, &r.Means[i], &r.X[random.IntN(n+1)][i]}[way])
		})
		refused(t, howard, func(r *eigen.HowardRun) {
			if way == 0 {
				r.Policies = r.Policies[:len(r.Policies)-1]
			} else {
				change([]*tropical.Number{&r.Value, &r.Policies[0].CycleTime[i]}[way-1])
			}
		})
		refused(t, form, func(f *eigen.Form) {
			if c := &f.Classes[i%len(f.Classes)]; way == 0 {
				c.Spectral = !c.Spectral
			} else if way == 1 {
				change(&c.Mean)
			} else {
				c.Vertices = c.Vertices[1:]
			}
		})
		if len(form.Classes) > 1 && trial%10 > 1 { // a run that never ends takes a while
			continue
		}
		power := must(eigen.Power(ctx, m))
		if power.Stopped && len(form.Classes) == 1 || !power.Stopped && power.Value.Pow(sign) != want {
			t.Fatalf("the eigenvalue of\n%v\nis %v, but the power algorithm gives %v", m, want, power.Value)
		}
		if !power.Stopped {
			ended++
		}
		refused(t, power, func(r *eigen.PowerRun) { change([]*tropical.Number{&r.Value, &r.X[1][i]}[way%2]) })
	}
	if ended < 1000 {
		t.Errorf("only %d runs of the power algorithm ended", ended)
	}
}

func TestPowerFromAStart(t *testing.T) {
	ctx, a := t.Context(), tropical.MustMatrix("[3 .; 0 1]")
	if r := must(eigen.PowerFrom(ctx, a, tropical.MustVector("-inf", 0))); r.Value != tropical.Int(1) {
		t.Errorf("from the second vertex alone, the eigenvalue is %v", r.Value)
	}
	failure := func(_ any, err error) error { return err }
	for want, err := range map[string]error{
		"has 1 entries":  failure(eigen.PowerFrom(ctx, a, tropical.MustVector(0))),
		"a finite entry": failure(eigen.PowerFrom(ctx, a, tropical.MustVector("-inf", "-inf"))),
		"is 1×2":         failure(eigen.Karp(ctx, tropical.MustMatrix("[1 2]"))),
		"is +inf":        failure(eigen.Howard(ctx, tropical.MustMatrix("[inf]"))),
		"use Spectrum":   failure(eigen.NormalForm(ctx, tropical.Identity(301))),
		"needs a":        failure(eigen.Power(ctx, nil)),
	} {
		if !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("want %q in %v", want, err)
		}
	}
}
