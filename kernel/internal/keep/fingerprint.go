package keep

import "hash/fnv"

// Fingerprint returns a hash of the variable that pointer points to, and of all that it reaches. Within
// one process it stays the same until one of those changes. It reports false if the value cannot be kept.
func Fingerprint(pointer any) (hash uint64, ok bool) {
	s, err := newSurvey(pointer)
	if err != nil {
		return 0, false
	}
	h := fnv.New64a()
	err = s.encode(h)
	return h.Sum64(), err == nil
}
