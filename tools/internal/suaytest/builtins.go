package suaytest

import (
	"math"
	"math/big"
	"slices"
	"strings"
)

var arities = map[string]int{
	"say": 1, "hear": 1, "text": 1, "abs": 1, "count": 1, "at": 2, "take": 2, "drop": 2,
	"keys": 1, "has": 2, "put": 3, "map": 2, "fold": 3, "link": 2,
}

// supply gives a builtin one more argument, and runs it if that was the last.
func (m *machine) supply(at site, b builtin, arg value) value {
	args := append(slices.Clone(b.args), arg)
	if len(args) < arities[b.name] {
		return builtin{b.name, args, b.file}
	}
	switch b.name {
	case "say":
		m.stdout.WriteString(show(arg) + "\n")
		return unit{}
	case "hear":
		m.stdout.WriteString(show(arg))
		line, rest, _ := strings.Cut(m.stdin, "\n")
		m.stdin = rest
		return line
	case "text":
		return show(arg)
	case "abs":
		if d, ok := arg.(float64); ok {
			return math.Abs(d)
		}
		return new(big.Int).Abs(as[*big.Int](at, arg))
	case "count":
		if t, ok := arg.(table); ok {
			return big.NewInt(int64(len(t)))
		}
		return big.NewInt(int64(len(elements(at, arg))))
	case "at":
		items, i := elements(at, args[0]), as[*big.Int](at, arg)
		length := big.NewInt(int64(len(items)))
		if i.Sign() < 0 {
			i = new(big.Int).Add(i, length)
		}
		at.require(i.Sign() >= 0 && i.Cmp(length) < 0, otherwise)
		return items[i.Int64()]
	case "take":
		taken, _ := split(at, args[0], arg)
		return taken
	case "drop":
		_, left := split(at, args[0], arg)
		return left
	case "keys":
		var keys list
		for _, e := range as[table](at, arg) {
			keys = append(keys, e.key)
		}
		return keys
	case "has":
		at.require(isKey(args[1]), badType)
		return as[table](at, args[0]).find(args[1]) >= 0
	case "put":
		at.require(isKey(args[1]), badType)
		return as[table](at, args[0]).put(args[1], arg)
	case "map":
		var mapped list
		for _, x := range as[list](at, arg) {
			mapped = append(mapped, m.apply(at, args[0], x))
		}
		return mapped
	case "fold":
		acc := args[1]
		for _, x := range as[list](at, arg) {
			acc = m.apply(at, m.apply(at, args[0], acc), x)
		}
		return acc
	}
	return m.link(at, b.file, as[string](at, args[0]), as[string](at, arg))
}

// elements returns the items of a tuple or a list, or the characters of a text.
func elements(at site, v value) (items []value) {
	switch v := v.(type) {
	case string:
		for _, r := range v {
			items = append(items, string(r))
		}
		return items
	case tuple:
		return v
	}
	return as[list](at, v)
}

func split(at site, v, count value) (taken, left value) {
	items, n := elements(at, v), as[*big.Int](at, count)
	at.require(n.Sign() >= 0, badType)
	cut := len(items)
	if n.Cmp(big.NewInt(int64(cut))) < 0 {
		cut = int(n.Int64())
	}
	if _, ok := v.(string); ok {
		return showAll(items[:cut], "", show), showAll(items[cut:], "", show)
	}
	whole := as[list](at, v)
	return whole[:cut], whole[cut:]
}
