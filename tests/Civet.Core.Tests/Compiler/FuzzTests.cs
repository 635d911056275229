namespace Civet.Core.Tests.Compiler;

[TestClass]
public sealed class FuzzTests
{
    private static readonly Dictionary<string, string> Programs = new()
    {
        ["classes"] = """
            { readFile } from node:fs
            export class Shelf<T> < Store
              #items: T[] = []
              @(@label: string, size = 4)
                super size
              get full(): boolean
                0 < #items# <= 10
              load(path?: string)
                text := await readFile path ?? `${@label}.txt`
                #items.push ...text.split /\s+/
            """,
        ["patterns"] = """
            function describe(shape)
              switch shape
                {kind: 'ring', radii: [inner, ..., outer]}
                  outer - inner
                /^sq/, ^fallback then 4
                <? Error
                  throw shape
                else
                  try parse shape
                  catch {code: 7} then null
            if {width} := describe box then log width
            """,
        ["loops"] = """
            squares := for n of [1..9] when n % 2
              n ** 2
            total := for sum n of squares[1..<-1]
            squares |> .map(& + 1) ||> log |> clamp 0, ., 9
            until done
              [first, ...others, last] .= next()
              continue unless first?
              table[first] = {last, source.{a, b}, +seen}
            """,
        ["markup"] = """
            type Row = {id: number, tags?: [string, ...string[]]} | null
            interface Props
              rows: Row[]
            enum Tone
              Warm = 1
            List := ({rows}: Props) =>
              <ul .rows #main {hidden}>
                {rows.map (row) => <li key=row!.id>{row as any}</li>}
            """,
        ["coffee"] = """
            "civet coffeeCompat"
            # Greets everyone.
            greet = (names...) ->
              for own key, name of names when name isnt ''
                do (name) -> say "Hello #{name}" if yes
            digits = ///
              \d+ # some
            ///g
            Guest::wave = => @hand?.raise 7 // 2
            """,
    };

    private static readonly string[] Fragments =
    [
        "(", ")", "[", "]", "{", "}", "<", ">", "</", "'", "\"", "`", "${", "/", "/*", "\\", "\n", "\n  ", "\r", "\t", " ", "\0", "\ud83d",
        ",", ";", ":", "::", ".", "..", "...", "?", "!", "@", "#", "&", "^", "=", ":=", "->", "=>", "|>", " if ", " else ", " for ", " return ", " await ",
    ];

    public static IEnumerable<string> Names => Programs.Keys;

    [TestMethod]
    [DynamicData(nameof(Names))]
    public void TruncatedProgramGivesOutputOrAnError(string name)
    {
        var program = Programs[name];
        Assert.IsTrue(Compiled.Result(program).Success);

        for (var length = 0; length < program.Length; length++)
            AssertOutputOrError(program[..length], js: length % 2 == 0);
    }

    [TestMethod]
    [DynamicData(nameof(Names))]
    public void MutatedProgramGivesOutputOrAnError(string name)
    {
        var random = new Random(1);
        for (var round = 0; round < 500; round++)
        {
            var source = Programs[name];
            for (var edits = random.Next(1, 4); edits > 0; edits--)
                source = Mutate(source, random);
            AssertOutputOrError(source, js: round % 2 == 0);
        }
    }

    private static string Mutate(string source, Random random)
    {
        var start = random.Next(source.Length);
        var length = Math.Min(random.Next(1, 9), source.Length - start);
        return random.Next(3) switch
        {
            0 => source.Remove(start, length),
            1 => source.Insert(random.Next(source.Length), source.Substring(start, length)),
            _ => source.Insert(start, Fragments[random.Next(Fragments.Length)]),
        };
    }

    private static void AssertOutputOrError(string source, bool js)
    {
        var result = CivetCompiler.Compile(source, new() { Js = js, SourceMap = true });

        var report = $"{string.Join('\n', result.Diagnostics)}\nJs = {js}\n{source}";
        Assert.AreNotEqual(result.Success, result.Diagnostics.Any(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error), report);
        Assert.DoesNotContain(CompilerCodes.InternalError, result.Diagnostics.Select(diagnostic => diagnostic.Code), report);
    }
}
