// Package suay reads SuayLang: source to tokens, in any mix of its three spellings, and tokens to a
// tree. Package lower turns that tree into Slovo forms.
//
// As in SuayLang itself, reading stops at the first error, and a lexical one comes before any other.
package suay

import "slovo.local/core/source"

// Extension ends the name of a Suay source file.
const Extension = ".suay"

// A Token is a piece of source. Only spaces and tabs lie between tokens.
type Token struct {
	Kind TokenKind
	Span source.Span
	Text string
}

// A TokenKind is a sort of token. Every spelling of one symbol has the same kind.
type TokenKind uint8

// The kinds of token.
const (
	End TokenKind = iota
	Newline
	Identifier
	IntLiteral
	DecLiteral
	TextLiteral
	Underscore

	Comment
	OpenParen
	CloseParen
	OpenList
	CloseList
	OpenBlock
	CloseBlock
	OpenMap
	CloseMap
	Comma
	BindArrow
	MutateArrow
	EntryArrow
	ArmMark
	ArmArrow
	Loop
	Continue
	Finish
	LambdaMark
	CallMark
	VariantMark
	RestMark
	UnitLiteral
	TrueLiteral
	FalseLiteral
	Not
	And
	Or
	Plus
	Minus
	Join
	Times
	Divide
	Modulo
	Equal
	NotEqual
	Less
	AtMost
	Greater
	AtLeast
	tokenKinds
)

// A Spelling is one of the ways to write the symbols.
type Spelling uint8

// The spellings. Alias is the ASCII that SuayLang 0.2.0 reads.
const (
	Unicode Spelling = iota
	ASCII
	Alias
)

var spellings = [tokenKinds][3]string{
	Comment:      {"⍝", "#", "//"},
	OpenParen:    {"(", "(", "("},
	CloseParen:   {")", ")", ")"},
	OpenList:     {"[", "[", "["},
	CloseList:    {"]", "]", "]"},
	OpenBlock:    {"⟪", "{|", "{"},
	CloseBlock:   {"⟫", "|}", "}"},
	OpenMap:      {"⟦", "{[", "[["},
	CloseMap:     {"⟧", "]}", "]]"},
	Comma:        {",", ",", ","},
	BindArrow:    {"←", ":=", "<-"},
	MutateArrow:  {"⇐", "::=", "<~"},
	EntryArrow:   {"↦", "->", "->"},
	ArmMark:      {"▷", "|>", "|>"},
	ArmArrow:     {"⇒", "=>", "=>"},
	Loop:         {"⟲", "loop", "~~"},
	Continue:     {"↩", "cont", ">>"},
	Finish:       {"↯", "halt", "<<"},
	LambdaMark:   {"⌁", "fn", `\`},
	CallMark:     {"·", "@", "."},
	VariantMark:  {"•", "::", "::"},
	RestMark:     {"⋯", "...", "..."},
	UnitLiteral:  {"ø", "unit", "#u"},
	TrueLiteral:  {"⊤", "true", "#t"},
	FalseLiteral: {"⊥", "false", "#f"},
	Not:          {"¬", "!", "!"},
	And:          {"∧", "&&", "&&"},
	Or:           {"∨", "||", "||"},
	Plus:         {"+", "+", "+"},
	Minus:        {"−", "-", "-"},
	Join:         {"⊞", "++", "++"},
	Times:        {"×", "*", "*"},
	Divide:       {"÷", "/", "/"},
	Modulo:       {"%", "%", "%"},
	Equal:        {"=", "=", "="},
	NotEqual:     {"≠", "!=", "!="},
	Less:         {"<", "<", "<"},
	AtMost:       {"≤", "<=", "<="},
	Greater:      {">", ">", ">"},
	AtLeast:      {"≥", ">=", ">="},
}

// In returns how a symbol is written in a spelling, or "" for a token that is no symbol. For a
// comment it is the marker.
func (k TokenKind) In(s Spelling) string { return spellings[k][s] }

func (k TokenKind) closes() bool {
	return k == CloseParen || k == CloseList || k == CloseBlock || k == CloseMap
}

func (k TokenKind) endsOperand() bool {
	return Identifier <= k && k <= TextLiteral || UnitLiteral <= k && k <= FalseLiteral || k.closes()
}
