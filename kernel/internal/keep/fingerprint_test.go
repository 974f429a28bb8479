package keep

import "testing"

func TestAFingerprintChangesWithTheContents(t *testing.T) {
	x := map[string]*node{"a": {1, nil}, "b": {2, nil}, "c": nil}
	first, ok := Fingerprint(&x)
	if second, _ := Fingerprint(&x); !ok || second != first {
		t.Error("an unchanged value has another fingerprint")
	}
	x["b"].value++
	if changed, _ := Fingerprint(&x); changed == first {
		t.Error("a changed value has the same fingerprint")
	}
	if _, ok := Fingerprint(new(make(chan int))); ok {
		t.Error("a channel has a fingerprint")
	}
}
