package keep

import (
	"encoding/json"
	"errors"
	"fmt"
	"hash/maphash"
	"io"
	"os"
	"path/filepath"
	"strconv"
	"strings"
)

// An Outcome says what has become of one variable at the end of a cell.
type Outcome struct {
	File    string   // holds the new value; "" if the value is unchanged, or cannot be kept
	Named   []string // the types that Load must be given to read File
	Refusal string   // why the value cannot be kept
	Loss    string   // a sentence that says how the kept value differs from the cell's; "" if it does not
}

// Variables are the variables of one running cell.
type Variables struct {
	seed maphash.Seed
	list []variable
}

type variable struct {
	name    string
	pointer any
	loaded  bool
	hash    uint64 // of the file that it was loaded from
}

// NewVariables returns an empty set.
func NewVariables() *Variables { return &Variables{seed: maphash.MakeSeed()} }

// Load fills a variable from a file.
func (vs *Variables) Load(name string, pointer any, file string, named Named) error {
	f, err := os.Open(file)
	if err == nil {
		defer f.Close()
		hash := vs.newHash()
		err = decode(io.TeeReader(f, hash), pointer, named)
		vs.list = append(vs.list, variable{name: name, pointer: pointer, loaded: true, hash: hash.Sum64()})
	}
	if err != nil {
		return fmt.Errorf("the kept value of %s cannot be used, because %w. Run the cell that made it again", name, err)
	}
	return nil
}

// Add enters a variable that the cell has given a new value. It takes the place of a loaded one of that name.
func (vs *Variables) Add(name string, pointer any) {
	for i, v := range vs.list {
		if v.name == name {
			vs.list[i].pointer = pointer
			vs.list[i].loaded = v.pointer == pointer
			return
		}
	}
	vs.list = append(vs.list, variable{name: name, pointer: pointer})
}

func (vs *Variables) newHash() *maphash.Hash {
	hash := &maphash.Hash{}
	hash.SetSeed(vs.seed)
	return hash
}

// OutcomesFile is the last file that Save writes. A cell that has no variables leaves it empty.
const OutcomesFile = "outcomes.json"

// Save writes each variable that has changed to a new file in a folder, and last the list of outcomes.
func (vs *Variables) Save(folder string) error {
	outcomes := map[string]Outcome{}
	surveys := make([]*survey, len(vs.list))
	for i, v := range vs.list {
		var refusal error
		if surveys[i], refusal = newSurvey(v.pointer); refusal != nil {
			outcomes[v.name] = Outcome{Refusal: refusal.Error()}
			continue
		}
		outcome, err := vs.save(v, surveys[i], filepath.Join(folder, strconv.Itoa(i)))
		if err != nil {
			return fmt.Errorf("%s could not be kept: %w", v.name, err)
		}
		outcomes[v.name] = outcome
	}
	for later, earlier := range sharing(surveys) {
		name := vs.list[later].name
		outcome := outcomes[name]
		outcome.Loss = strings.TrimSpace(outcome.Loss + " " + fmt.Sprintf(apartLoss, name, vs.list[earlier].name))
		outcomes[name] = outcome
	}
	data, err := json.Marshal(outcomes)
	if err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(folder, OutcomesFile), data, 0o600)
}

const (
	apartLoss = "%s is kept, but apart from %s: in later cells, a change to one does not reach the other. " +
		"To keep them linked, make them fields of one struct."
	messageLoss = "%s is kept, but an error in it has only its message, since what that wraps cannot be kept. " +
		"Use errors.Is and errors.As in this cell."
)

func (vs *Variables) save(v variable, s *survey, file string) (Outcome, error) {
	if v.loaded {
		hash := vs.newHash()
		if err := s.encode(hash); err != nil || hash.Sum64() == v.hash {
			return Outcome{}, err
		}
	}
	f, err := os.OpenFile(file, os.O_WRONLY|os.O_CREATE|os.O_TRUNC, 0o600)
	if err != nil {
		return Outcome{}, err
	}
	outcome := Outcome{File: file, Named: s.named}
	if s.messagesOnly {
		outcome.Loss = fmt.Sprintf(messageLoss, v.name)
	}
	return outcome, errors.Join(s.encode(f), f.Close())
}

// Outcomes reads what Save wrote to a folder, by the variables' names. It fails if Save did not finish.
func Outcomes(folder string) (map[string]Outcome, error) {
	data, err := os.ReadFile(filepath.Join(folder, OutcomesFile))
	if err != nil || len(data) == 0 {
		return nil, err
	}
	var outcomes map[string]Outcome
	err = json.Unmarshal(data, &outcomes)
	return outcomes, err
}
