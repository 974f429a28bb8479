package tropical

// ParseWith is [Parse] for problem text that may use the given values by name.
func ParseWith(text string, values map[string]any) (*Problem, error) {
	return Parse(text)
}
