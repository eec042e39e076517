package suaytest

import (
	"reflect"

	"slovo.local/frontend/suay"
)

// choose returns the first arm of a dispatch or a cycle that matches, and the arm's scope.
func choose(n *suay.Node, subject value, s *scope) (*suay.Node, *scope) {
	for _, arm := range n.Args[1:] {
		if bound := match(arm.Args[0], subject, s); bound != nil {
			return arm, s.child(bound)
		}
	}
	panic(failure{s.at(n), noMatch})
}

// match returns what a pattern binds, or nil if it does not match.
func match(p *suay.Node, v value, s *scope) names {
	switch p.Kind {
	case suay.Wildcard:
		return names{}
	case suay.Name:
		return names{p.Text: v}
	case suay.Rest:
		return match(p.Args[0], v, s)
	case suay.Variant:
		if v, ok := v.(variant); ok && v.tag == p.Text {
			return match(p.Args[0], v.payload, s)
		}
	case suay.Tuple:
		if items, ok := v.(tuple); ok {
			return matchItems(p, items, s)
		}
	case suay.List:
		if items, ok := v.(list); ok {
			if fixed := len(p.Args) - 1; fixed >= 0 && p.Last().Kind == suay.Rest && len(items) >= fixed {
				items = append(items[:fixed:fixed], items[fixed:])
			}
			return matchItems(p, items, s)
		}
	default:
		if want := literal(p); reflect.TypeOf(want) == reflect.TypeOf(v) && equal(want, v) {
			return names{}
		}
	}
	return nil
}

func matchItems(p *suay.Node, items []value, s *scope) names {
	if len(items) != len(p.Args) {
		return nil
	}
	all := names{}
	for i, item := range items {
		bound := match(p.Args[i], item, s)
		if bound == nil {
			return nil
		}
		for name, v := range bound {
			s.at(p).require(all[name] == nil, otherwise)
			all[name] = v
		}
	}
	return all
}
