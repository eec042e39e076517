package formats

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"
)

func TestEqualInputGivesEqualBytesInAnyFolder(t *testing.T) {
	const name, telltale = "program.slo", "telltale"
	text := must(os.ReadFile(tree.fixture(tree.Version, ".slo")))(t)
	root := t.TempDir()
	folders := []string{filepath.Join(root, telltale), filepath.Join(root, "a longer", telltale+" é")}
	for _, dir := range folders {
		check(t, os.MkdirAll(dir, 0o777))
		check(t, os.WriteFile(filepath.Join(dir, name), text, 0o666))
	}
	first := map[string][]byte{}
	for _, dir := range folders {
		t.Chdir(dir)
		for _, path := range []string{name, "./" + name, filepath.Join(folders[0], name), filepath.Join(folders[1], name)} {
			previous := path
			for _, f := range pipeline {
				direct, staged := f.write(t, open(t, path)), f.write(t, open(t, previous))
				if first[f.Name] == nil {
					first[f.Name] = direct
				}
				if !bytes.Equal(direct, first[f.Name]) || !bytes.Equal(staged, direct) {
					t.Errorf("in %s, %s gives another %s file", dir, path, f.Name)
				}
				if bytes.Contains(direct, []byte(telltale)) || bytes.Contains(direct, []byte(root)) {
					t.Errorf("the %s file of %s names its folder", f.Name, path)
				}
				previous = filepath.Join(dir, "staged"+f.Extension)
				check(t, os.WriteFile(previous, staged, 0o666))
			}
		}
	}
}

// A pass that ranges over a map would make two compilations differ.
func TestTheCorpusCompilesAlikeTwice(t *testing.T) {
	for _, path := range corpus(t) {
		for _, f := range formats {
			if first, second := f.write(t, open(t, path)), f.write(t, open(t, path)); !bytes.Equal(first, second) {
				t.Errorf("%s gives two different %s files", path, f.Name)
			}
		}
	}
}
