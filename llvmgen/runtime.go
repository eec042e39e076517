package llvmgen

import "slovo.local/llvmgen/internal/llvm"

// A runtimeFunc is a function of the C runtime. runtime_c/c/slovo.h says what each does.
type runtimeFunc struct {
	name       string
	sig        llvm.Signature
	attributes []llvm.Attribute
}

var (
	// What a function may do, beyond not unwinding. One that may end the program is not WillReturn.
	fatal     = []llvm.Attribute{llvm.Cold, llvm.NoReturn}
	allocates = []llvm.Attribute{llvm.OnlyHidden}
	frees     = []llvm.Attribute{llvm.OnlyHiddenOrArg, llvm.WillReturn}
	usesArgs  = []llvm.Attribute{llvm.OnlyHiddenOrArg}
	inspects  = []llvm.Attribute{llvm.OnlyArguments, llvm.ReadOnly, llvm.WillReturn}

	rtMain     = runtimeFunc{"slo_main", llvm.Sig(llvm.I32, llvm.Ptr, llvm.I32, llvm.Ptr), nil}
	rtTrap     = runtimeFunc{"slo_trap", llvm.Sig(llvm.Void, llvm.I32, llvm.I32, llvm.I64, llvm.I64, llvm.I64), fatal}
	rtTrapText = runtimeFunc{"slo_trap_text", llvm.Sig(llvm.Void, llvm.I32, llvm.I32, llvm.Ptr), fatal}
	rtCompared = runtimeFunc{"slo_compared", llvm.Sig(llvm.Void, llvm.Ptr, llvm.Ptr), usesArgs}

	rtNew              = runtimeFunc{"slo_new", givesNew(llvm.I64), allocates}
	rtDelete           = runtimeFunc{"slo_delete", llvm.Sig(llvm.Void, llvm.Ptr, llvm.I64), frees}
	rtNewBuffer        = runtimeFunc{"slo_new_buffer", givesNew(llvm.I64, llvm.I64), allocates}
	rtGrowBuffer       = runtimeFunc{"slo_grow_buffer", givesNew(llvm.Ptr, llvm.I64, llvm.I64, llvm.I64), usesArgs}
	rtNewRaw           = runtimeFunc{"slo_new_raw", givesNew(llvm.I64, llvm.I64), allocates}
	rtFreeRaw          = runtimeFunc{"slo_free_raw", llvm.Sig(llvm.Void, llvm.Ptr), frees}
	rtPostpone         = runtimeFunc{"slo_postpone", llvm.Sig(llvm.Void, llvm.Ptr, llvm.Ptr), nil}
	rtDestroyPostponed = runtimeFunc{"slo_destroy_postponed", llvm.Sig(llvm.Void), nil}

	rtConcat       = runtimeFunc{"slo_concat", givesNew(llvm.Ptr, llvm.I64), nil}
	rtPack         = runtimeFunc{"slo_pack", givesNew(llvm.Ptr, llvm.I64), usesArgs}
	rtDecimal      = runtimeFunc{"slo_decimal", givesNew(llvm.I64, llvm.I32), allocates}
	rtDeleteString = runtimeFunc{"slo_delete_string", llvm.Sig(llvm.Void, llvm.Ptr), frees}
	rtOrder        = runtimeFunc{"slo_order", llvm.Sig(llvm.I32, llvm.Ptr, llvm.Ptr), inspects}

	rtPrint        = runtimeFunc{"slo_print", llvm.Sig(llvm.Void, llvm.Ptr), usesArgs}
	rtPrintInteger = runtimeFunc{"slo_print_integer", llvm.Sig(llvm.Void, llvm.I64, llvm.I32), usesArgs}

	rtPar          = runtimeFunc{"slo_par", llvm.Sig(llvm.Void, llvm.Ptr, llvm.I32), nil}
	rtBranchNumber = runtimeFunc{"slo_branch_number", llvm.Sig(llvm.I64), []llvm.Attribute{llvm.OnlyHidden, llvm.ReadOnly, llvm.WillReturn}}

	rtSystem  = runtimeFunc{"slo_system", llvm.Sig(llvm.I64, llvm.I32, llvm.Ptr, llvm.I64, llvm.I64, llvm.I64), usesArgs}
	rtBeforeC = runtimeFunc{"slo_before_c", llvm.Sig(llvm.Void), allocates}
	rtReply   = runtimeFunc{"slo_reply", givesNew(), allocates}
)

// givesNew returns the signature of a function whose result nothing else points to.
func givesNew(params ...llvm.Type) llvm.Signature {
	sig := llvm.Sig(llvm.Ptr, params...)
	sig.Result.Attributes = []llvm.Attribute{llvm.NoAlias}
	return sig
}

func (b emitter) callRuntime(f runtimeFunc, args ...llvm.Value) llvm.Value {
	return b.Call(b.module.Declare(f.name, f.sig, append([]llvm.Attribute{llvm.NoUnwind}, f.attributes...)...), args...)
}
