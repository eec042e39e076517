package llvm

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func expectText(t *testing.T, m *Module, want string) {
	t.Helper()
	_, got, _ := strings.Cut(string(m.Bytes()), "\n\n")
	if diff := cmp.Diff(strings.TrimSpace(want), strings.TrimSpace(got)); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestAllocasGoFirstAndDeadCodeNowhere(t *testing.T) {
	m := NewModule("t")
	f := m.Define("f", Sig(I32, I1), NoUnwind)
	b := f.Body()
	b.IfElse(f.Arg(0), func() {
		slot := b.Variable(I32)
		b.Return(b.Load(I32, slot, m.AliasClass("a")))
		b.Store(b.Binary(Add, Const(I32, 1), Const(I32, 2)), slot)
	}, b.Unreachable)
	b.If(f.Arg(0), func() { b.Return(Const(I32, 3)) })
	expectText(t, m, `
define internal i32 @slo.f(i1 %p0) #0 {
entry:
  %s4 = alloca i32, align 4
  br i1 %p0, label %then1, label %else2
then1:
  %v5 = load i32, ptr %s4, align 4, !tbaa !2
  ret i32 %v5
else2:
  unreachable
}

attributes #0 = { nounwind }
!0 = !{!"slovo"}
!1 = !{!"a", !0, i64 0}
!2 = !{!1, !1, i64 0}`)
}

func TestTextStaysText(t *testing.T) {
	m := NewModule("t")
	m.Constant("a\"\n@", ConstBytes("\"\\\n\x00ж"))
	m.Constant("a$$$", Const(I8, 255))
	m.Constant("a___", ConstFloat(Float, 0.5))
	m.Record("DIFile", F("filename", "\")\n"))
	expectText(t, m, `
@slo.a___ = private unnamed_addr constant [6 x i8] c"\22\5C\0A\00\D0\B6", align 8
@slo.a___$2 = private unnamed_addr constant i8 -1, align 8
@slo.a___$3 = private unnamed_addr constant float 0x3FE0000000000000, align 8

!0 = !DIFile(filename: "\22)\0A")`)
}

func TestOperandsMustFit(t *testing.T) {
	one := Const(I32, 1)
	for name, build := range map[string]func(*Builder, *Function){
		"operands":  func(b *Builder, _ *Function) { b.Binary(Add, one, Const(I64, 1)) },
		"condition": func(b *Builder, _ *Function) { b.If(one, func() {}) },
		"address":   func(b *Builder, _ *Function) { b.Load(I32, one) },
		"argument":  func(b *Builder, f *Function) { b.Call(f, one) },
		"arity":     func(b *Builder, f *Function) { b.Call(f) },
		"result":    func(b *Builder, _ *Function) { b.Return(one) },
	} {
		t.Run(name, func(t *testing.T) {
			defer func() {
				if cause, _ := recover().(string); !strings.HasPrefix(cause, "llvm: ") {
					t.Error("the builder accepted it")
				}
			}()
			f := NewModule("t").Define("f", Sig(Void, Ptr))
			build(f.Body(), f)
		})
	}
}
