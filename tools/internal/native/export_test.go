package native

var Compile = compile

func (p *Program) Path() string { return p.exe.path }
