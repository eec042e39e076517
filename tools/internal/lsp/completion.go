package lsp

import (
	"maps"
	"os"
	"path/filepath"
	"slices"
	"sort"
	"strings"

	"github.com/tliron/glsp"
	protocol "github.com/tliron/glsp/protocol_3_16"

	"slovo.local/checker/index"
	"slovo.local/core/source"
	"slovo.local/frontend/form"
	"slovo.local/std"
)

var completionKinds = map[index.Kind]protocol.CompletionItemKind{
	index.Module: protocol.CompletionItemKindModule, index.Function: protocol.CompletionItemKindFunction, index.Builtin: protocol.CompletionItemKindFunction,
	index.Struct: protocol.CompletionItemKindStruct, index.Enum: protocol.CompletionItemKindEnum, index.Alias: protocol.CompletionItemKindClass,
	index.Field: protocol.CompletionItemKindField, index.Variant: protocol.CompletionItemKindEnumMember, index.TypeParameter: protocol.CompletionItemKindTypeParameter,
	index.Parameter: protocol.CompletionItemKindVariable, index.Constant: protocol.CompletionItemKindVariable, index.Variable: protocol.CompletionItemKindVariable,
}

// completion leaves it to the editor to narrow the list by what has been typed of the name's last part.
func (w *workspace) completion(_ *glsp.Context, p *protocol.CompletionParams) (any, error) {
	d, err := w.document(p.TextDocument.URI)
	if err != nil || d.isSuay {
		return nil, err
	}
	v := d.view()
	cursor := v.offset(p.Position)
	start := len(strings.TrimRightFunc(d.text[:cursor], form.InName))
	typed := d.text[start:cursor]
	qualifier := typed[:strings.LastIndexByte(typed, '.')+1]
	// The checker needs a whole name to come to. This one ends at the cursor, and has no new dot.
	file := w.indexOf(d.path, []byte(d.text[:cursor]+"x"+strings.TrimLeftFunc(d.text[cursor:], form.InName)), start)
	items := []protocol.CompletionItem{}
	if file == nil {
		return items, nil
	}
	path := file.Tree.At(uint32(cursor))
	if len(path) < 2 || path[len(path)-1].Kind != form.Symbol || typed == "." {
		return items, nil // in a comment or a literal, or between declarations
	}
	replaced := v.rangeOf(source.Span{Start: uint32(start + len(qualifier)), End: uint32(cursor)})
	add := func(label string, kind protocol.CompletionItemKind, detail, page string) {
		item := protocol.CompletionItem{Label: label, Kind: &kind, TextEdit: protocol.TextEdit{Range: replaced, NewText: label}}
		if detail != "" {
			item.Detail, item.Documentation = new(form.Brief(strings.Join(strings.Fields(detail), " "))), markdown(page)
		}
		items = append(items, item)
	}
	addModules := func(names []string) {
		for _, name := range names {
			add(name, protocol.CompletionItemKindModule, "", "")
		}
	}
	list := path[len(path)-2]
	place := sort.Search(len(list.Items), func(i int) bool { return int(list.Items[i].Span.End) > cursor })
	switch top := len(path) == 2; {
	case qualifier == "std.":
		addModules(standardModules())
		return items, nil
	case top && list.Head() == "import" && place == 1:
		addModules(modulesBeside(d.path, qualifier))
		return items, nil
	case top && place == 0:
		file.Choices = nil
	case place == 1 && slices.Contains(declaring, list.Head()), top && list.Head() == "module":
		return items, nil // the name is a new one
	case place == 0 && qualifier == "":
		offerFields(file, path[len(path)-3])
	}
	wantsWords := qualifier == "" && path[0].Head() != "import" && path[0].Head() != "module"
	// The editor asks again as the name grows, if it is told that there is more.
	partial := len(file.Choices) > mostChoices
	if partial {
		maps.DeleteFunc(file.Choices, func(name string, _ *index.Symbol) bool { return !strings.HasPrefix(name, typed[len(qualifier):]) })
	}
	for _, name := range slices.Sorted(maps.Keys(file.Choices))[:min(len(file.Choices), mostChoices)] {
		s := file.Choices[name]
		if wantsWords = wantsWords && s.Kind != index.Field; s.Tree == nil || s.Tree != file.Tree || int(s.Span.Start) != start {
			detail, page := describe(s)
			add(name, completionKinds[s.Kind], detail, page)
		}
	}
	for _, word := range words() {
		if wantsWords && (file.V1 || slices.Contains(wordsOfV0, word.name)) && file.Choices[word.name] == nil && word.declares == (len(path) == 2 && place == 0) {
			add(word.name, protocol.CompletionItemKindKeyword, word.shape, word.page())
		}
	}
	if wantsWords && file.V1 && (len(path) > 2 || place > 0) {
		addModules([]string{"std"})
	}
	if partial {
		return protocol.CompletionList{IsIncomplete: true, Items: items}, nil
	}
	return items, nil
}

const mostChoices = 1000

// declaring holds the forms whose first operand is a name that they declare.
var declaring = []string{"fn", "struct", "enum", "type", "import_c", "let", "var", "for", "each"}

// offerFields serves a constructor's field that has no value yet, which the checker does not know for one.
func offerFields(file *index.File, call *form.Node) {
	head := call.Head()
	if head == "" {
		return
	}
	name := call.Items[0].Span
	name.Start += uint32(strings.LastIndexByte(head, '.') + 1)
	if s := file.Mentions[name]; s != nil && s.Kind == index.Struct {
		file.Choices = map[string]*index.Symbol{}
		for _, field := range s.Parts {
			file.Choices[field.Name] = field
		}
	}
}

func standardModules() (names []string) {
	for _, name := range std.Public() {
		names = append(names, strings.TrimPrefix(name, "std."))
	}
	return names
}

// modulesBeside lists what may follow the first parts of a dotted name, in an import of the file at path.
func modulesBeside(path, qualifier string) (names []string) {
	if qualifier == "" {
		names = []string{"std"}
	}
	folder := filepath.Join(filepath.Dir(path), strings.ReplaceAll(qualifier, ".", string(filepath.Separator)))
	entries, _ := os.ReadDir(folder) // then there is nothing to offer
	for _, entry := range entries {
		name, isSource := strings.CutSuffix(entry.Name(), ".slo")
		if (isSource || entry.IsDir()) && !strings.Contains(name, ".") && filepath.Join(folder, entry.Name()) != path && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}
