package peers

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"slovo.local/bench/internal/measure"
)

// Native compares native code with C.
func Native(s measure.Setup) error {
	return compare(s, "Native code", func(p program) string { return p.compiled }, native, c)
}

// VM compares the VM with the Lua interpreters. Its times include checking and compiling the source.
func VM(s measure.Setup) error {
	return compare(s, "The VM", func(p program) string { return p.interpreted }, vm, lua, luaJIT, gopherLua)
}

// A row is one program's results, by peer.
type row struct {
	name    string
	results []measure.Result
}

// compare prints times and memory, and the ratios of the first peer that is wanted to each other one.
func compare(s measure.Setup, title string, sizes func(program) string, peers ...peer) error {
	peers = slices.DeleteFunc(peers, func(p peer) bool { return !s.WantsPeer(p.name) })
	var rows []row
	for _, p := range programs {
		if !s.Wants(p.name) || len(peers) == 0 {
			continue
		}
		commands, err := prepare(s, p, sizes(p), peers)
		if err != nil {
			return err
		}
		results, err := measure.Interleave(s.Runs, commands...)
		if err != nil {
			return err
		}
		for i, r := range results {
			if r.Digest != results[0].Digest {
				return fmt.Errorf("%s prints one thing on %s and another on %s", p.name, peers[0].name, peers[i].name)
			}
		}
		rows = append(rows, row{p.name, results})
	}
	if rows == nil {
		return nil
	}
	times := tabulate(title+": time in ms", peers, rows, func(r measure.Result) (string, float64) {
		return measure.Milliseconds(r.Wall), r.Wall.Seconds()
	})
	memory := tabulate(title+": peak memory in MiB", peers, rows, func(r measure.Result) (string, float64) {
		return measure.Mebibytes(r.Peak), float64(r.Peak)
	})
	return errors.Join(times.Print(s.Out), memory.Print(s.Out), printVersions(s, peers))
}

// prepare returns the command that runs a program on each peer.
func prepare(s measure.Setup, p program, sizes string, peers []peer) ([]measure.Command, error) {
	var commands []measure.Command
	for _, peer := range peers {
		args, err := peer.prepare(s, filepath.Join(s.Root, "bench", "programs", p.name))
		if err != nil {
			return nil, err
		}
		commands = append(commands, measure.Cmd(append(args, strings.Fields(sizes)...)...))
	}
	return commands, nil
}

func tabulate(title string, peers []peer, rows []row, figure func(measure.Result) (text string, value float64)) *measure.Table {
	columns := []string{"Program"}
	for _, p := range peers {
		columns = append(columns, p.title)
	}
	for _, p := range peers[1:] {
		columns = append(columns, peers[0].title+" / "+p.title)
	}
	table, ratios := measure.NewTable(title, columns...), make([][]float64, len(peers)-1)
	for _, row := range rows {
		cells, values := []string{row.name}, []float64{}
		for _, r := range row.results {
			text, value := figure(r)
			cells, values = append(cells, text), append(values, value)
		}
		for i, theirs := range values[1:] {
			ratios[i] = append(ratios[i], values[0]/theirs)
			cells = append(cells, measure.Ratio(values[0]/theirs))
		}
		table.Add(cells...)
	}
	summarise := func(name string, summary func([]float64) float64) {
		cells := append([]string{name}, make([]string, len(peers))...)
		for _, column := range ratios {
			cells = append(cells, measure.Ratio(summary(column)))
		}
		table.Add(cells...)
	}
	if len(ratios) > 0 {
		summarise("Geometric mean", measure.GeometricMean)
		summarise("Worst", slices.Max)
	}
	return table
}

func printVersions(s measure.Setup, peers []peer) error {
	var versions []string
	for _, p := range peers {
		if p.version != nil {
			version, err := measure.Version(p.version...)
			if err != nil {
				return err
			}
			versions = append(versions, version)
		}
	}
	if versions == nil {
		return nil
	}
	_, err := fmt.Fprintf(s.Out, "Peers: %s.\n\n", strings.Join(versions, ", "))
	return err
}
