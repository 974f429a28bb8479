// Compare checks a notebook that ran in a browser against the saved one, as "tropical run --check" would.
//
//	compare SAVED FRESH
package main

import (
	"errors"
	"log"
	"os"
	"strings"

	"tropicalnb/kernel/internal/notebook"
)

func main() {
	log.SetFlags(0)
	saved, savedErr := notebook.Open(os.Args[1])
	fresh, freshErr := notebook.Open(os.Args[2])
	if err := errors.Join(savedErr, freshErr); err != nil {
		log.Fatal(err)
	}
	if differences := notebook.Compare(saved.Notebook, fresh.Notebook); differences != nil {
		log.Fatal(strings.Join(differences, "\n"))
	}
}
