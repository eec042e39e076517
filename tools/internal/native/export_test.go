package native

func Compile(text []byte, o Options) (*executable, error) { return compile(text, usage{}, o) }

func (p *Program) Path() string { return p.exe.path }
