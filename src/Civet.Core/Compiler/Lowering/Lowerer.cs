using Civet.Core.Syntax;

namespace Civet.Core.Lowering;

/// <summary>Turns a Civet tree into a TypeScript one. The order of the passes is part of the language; each says what it relies on.</summary>
internal static class Lowerer
{
    public static void Lower(Compilation compilation, Block program)
    {
        var language = compilation.Language;
        var traps = new Traps(compilation);
        traps.Check(program);
        if (traps.HasSeenPlaceholder)
            new Placeholders(compilation).Enter(program);
        new Shorthands(compilation).Enter(program);
        if (traps.HasSeenPipeline)
            new Pipes(compilation).Enter(program);
        new Matches(compilation).Enter(program);
        new Assignments(compilation).Enter(program);
        new StatementValues(compilation).Enter(program);
        new Hoisting().Enter(program);
        var wrapped = language.Iife || language.Repl ? ProgramWrapper.Wrap(compilation, program) : null;
        new Functions(compilation).Enter(program);
        new BracesAsBlocks(compilation).Enter(program);
        var exposed = language.Repl ? ProgramWrapper.ExposeDeclarations(compilation, program, wrapped!) : 0;
        if (language.AutoConst || language.AutoLet)
            new AutoLet(compilation).Declare(program);

        var variables = language.AutoVar && !language.AutoConst && !language.AutoLet ? new AutoVar(compilation).Declare(program) : null;
        program.Statements.InsertRange(exposed, compilation.Helpers.Definitions(compilation.Options.Js));
        if (variables is not null)
            program.Statements.Insert(0, variables);
    }
}
