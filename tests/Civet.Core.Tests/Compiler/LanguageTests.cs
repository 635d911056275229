namespace Civet.Core.Tests.Compiler;

[TestClass]
public sealed class LanguageTests
{
    [TestMethod]
    [DataRow("-9 |> Math.abs |> Math.sqrt", "3")]
    [DataRow("'a-b' |> .split '-' |> .length", "2")]
    [DataRow("list := [1]\nlist ||> .push 2 |> .join '+'", "\"1+2\"")]
    [DataRow("n .= 16\nn |>= Math.sqrt\nn", "4")]
    [DataRow("2 |> Math.pow 10, .", "100")]
    [DataRow("[1, 2].map & * 3", "[3,6]")]
    [DataRow("['ab', 'c'].map .length", "[2,1]")]
    [DataRow("[1, 2, 3].reduce (+)", "6")]
    [DataRow("binary := parseInt ., 2\nbinary '101'", "5")]
    [DataRow("tools := {size: .length |> String}\ntools.size 'abc'", "\"3\"")]
    public void PipesAndPlaceholders(string source, string expected) => Assert.AreEqual(expected, Compiled.Value(source));

    [TestMethod]
    [DataRow("[2..5]", "[2,3,4,5]")]
    [DataRow("[2...5]", "[2,3,4]")]
    [DataRow("n := 3\n[n..>0]", "[3,2,1]")]
    [DataRow("n := 0\n[1..<n]", "[]")]
    [DataRow("['x'..'z']", """["x","y","z"]""")]
    [DataRow("'planet'[1..3]", "\"lan\"")]
    [DataRow("'planet'[..<2]", "\"pl\"")]
    [DataRow("'planet'[-2..]", "\"et\"")]
    [DataRow("end := -1\n'planet'[3..end]", "\"net\"")]
    [DataRow("list := [1, 2, 3, 4]\nlist[1..2] = [0]\nlist", "[1,0,4]")]
    [DataRow("list := [5, 6, 7]\n[list.-1, list#]", "[7,3]")]
    public void RangesAndSlices(string source, string expected) => Assert.AreEqual(expected, Compiled.Value(source));

    [TestMethod]
    [DataRow("for n of [1..3]\n  n * n", "[1,4,9]")]
    [DataRow("for n of [1..6] when n % 3 is 0\n  n", "[3,6]")]
    [DataRow("for n of [0..10] by 5\n  n", "[0,5,10]")]
    [DataRow("for letter, i of 'ab'\n  letter + i", """["a0","b1"]""")]
    [DataRow("for key, n in {a: 1, b: 2}\n  key + n", """["a1","b2"]""")]
    [DataRow("for n of [1..9]\n  continue if n is 2\n  break if n is 4\n  n", "[1,3]")]
    [DataRow("for a of [1, 2]\n  for b of [10, 20]\n    a + b", "[[11,21],[12,22]]")]
    [DataRow("for sum n of [1..4]", "10")]
    [DataRow("for product n of [1..4]", "24")]
    [DataRow("for count n of [1..5]\n  n % 2", "3")]
    [DataRow("for min n of [4, 2, 8]", "2")]
    [DataRow("for max n of [4, 2, 8]\n  -n", "-2")]
    [DataRow("for some n of [1, 2]\n  n > 1", "true")]
    [DataRow("for every n of [1, 2]\n  n > 1", "false")]
    [DataRow("for join n of [1..3]\n  `<${n}>`", "\"<1><2><3>\"")]
    public void LoopHasAValue(string loop, string expected) => Assert.AreEqual(expected, Compiled.Value($"value := {loop}\nvalue"));

    [TestMethod]
    [DataRow("function f(n)\n  n + 1\nf 1", "2")]
    [DataRow("f := (n) ->\n  if n then 'some' else 'none'\n[f(1), f(0)]", """["some","none"]""")]
    [DataRow("f := (n) ->\n  while n > 0\n    n--\nf 2", "[2,1]")]
    [DataRow("f := ->\n  a: 1\n  b: 2\nf()", """{"a":1,"b":2}""")]
    [DataRow("f := ->\n  return.value = 1\n  2\nf()", "1")]
    [DataRow("f := ->\n  1;\nf()", "undefined")]
    [DataRow("function f(): void\n  1\nf()", "undefined")]
    [DataRow("\"civet -implicitReturns\"\nfunction f()\n  1\nf()", "undefined")]
    [DataRow("f := =>\n  size  : 1\n  width : 2\nf()", "{\"size\":1,\"width\":2}")]
    public void FunctionReturnsItsLastValue(string source, string expected) => Assert.AreEqual(expected, Compiled.Value(source));

    [TestMethod]
    [DataRow("class Point\n  @(@x, @y)\nnew Point 1, 2", """{"x":1,"y":2}""")]
    [DataRow("class A\n  @(@n)\nclass B < A\n  @(@m)\n    super 1\nnew B 2", """{"n":1,"m":2}""")]
    [DataRow("class A\n  name()\n    'a'\nclass B < A\n  name()\n    super.name() + 'b'\nnew B().name()", "\"ab\"")]
    [DataRow("class A\n  #n = 4\n  get twice()\n    #n * 2\nnew A().twice", "8")]
    [DataRow("class A\n  @size = 3\nA.size", "3")]
    [DataRow("class A\n  n = 5\n  read()\n    @n\na := new A\nbound := a@read\nbound()", "5")]
    public void Classes(string source, string expected) => Assert.AreEqual(expected, Compiled.Value(source));

    [TestMethod]
    [DataRow("[1 < 2 < 3, 3 > 2 > 1, 1 < 3 < 2]", "[true,true,false]")]
    [DataRow("2 is 2 is 2", "true")]
    [DataRow("calls .= 0\n2 < 1 < calls++\ncalls", "0")]
    [DataRow("[2 is in [1, 2], 2 is not in [1, 2]]", "[true,false]")]
    [DataRow("-1 %% 5", "4")]
    [DataRow("n .= 0\ncounts := {k1: 7}\ncounts[`k${++n}`] %%= 4\n[n, counts]", "[1,{\"k1\":3}]")]
    [DataRow("a := {b: 1, c(n) @b + n}\na@c() 2", "3")]
    public void Operators(string source, string expected) => Assert.AreEqual(expected, Compiled.Value(source));

    [TestMethod]
    [DataRow("n = 2 # a note\n\"n is #{n}\"", "\"n is 2\"")]
    [DataRow("[yes, off, 1 == '1', 1 isnt 2]", "[true,false,false,true]")]
    [DataRow("doubled = (n * 2 for n in [1, 2])\ndoubled", "[2,4]")]
    [DataRow("keys = (key for key of {a: 1})\nkeys", """["a"]""")]
    [DataRow("[2 in [1, 2], 'a' of {a: 1}]", "[true,true]")]
    [DataRow("[3..1]", "[3,2,1]")]
    [DataRow("7 // 2", "3")]
    [DataRow("on_ = true\nlabel = \"#{'yes' if on_}!\"\nlabel", "\"yes!\"")]
    [DataRow("class Box\n  @size: 2\n  area: @size * @size\n(new Box).area", "4")]
    [DataRow("seen = []\nclass Box\n  seen.push @name\n  for n in [1, 2]\n    seen.push n\nseen", """["Box",1,2]""")]
    [DataRow("order = []\nclass Box\n  @first = order.push 1\n  second = order.push 2\norder", "[1,2]")]
    [DataRow("class A\n  name: -> 'a'\nclass B extends A\n  name: -> super() + 'b'\n(new B).name()", "\"ab\"")]
    [DataRow("missing = null\nmissing ? 5", "5")]
    [DataRow("shapes = {}\nclass shapes.Square\n  sides: 4\n[shapes.Square.name, new shapes.Square().sides]", "[\"Square\",4]")]
    [DataRow("class Base\n  n: 1\nlib = {}\nclass lib.Base extends Base\nnew lib.Base().n", "1")]
    [DataRow("class Outer\n  class @Inner\n    n: 2\nnew Outer.Inner().n", "2")]
    [DataRow("class A\n  if true\n    n: 1\n  else\n    n: 2\nnew A().n", "1")]
    [DataRow("class A\n  @n: 3\n  @size: => @n\nsize = A.size\nsize()", "3")]
    [DataRow("class A\n  m: ->\n    n = 1\nif true\n  n = 2\nnew A().m()\nn", "2")]
    [DataRow("pair = {a: 5}\nb = 7\ndo ({a: b}) -> b", "7")]
    public void CoffeeCompat(string source, string expected) => Assert.AreEqual(expected, Compiled.Value($"\"civet coffeeCompat\"\n{source}"));

    [TestMethod]
    [DataRow("", "{ a } from ./a.civet", "import { a } from \"./a.civet\"")]
    [DataRow("rewriteCivetImports=.js", "import a from \"./a.civet\"", "from \"./a.js\"")]
    [DataRow("rewriteCivetImports=.js", "export * from \"./a.civet\"", "from \"./a.js\"")]
    [DataRow("rewriteCivetImports=.js", "path := \"./a.civet\"", "\"./a.civet\"")]
    [DataRow("rewriteTsImports", "import a from \"./a.ts\"", "from \"./a.js\"")]
    [DataRow("-rewriteTsImports", "import a from \"./a.ts\"", "from \"./a.ts\"")]
    public void ImportsAreRewrittenAsAsked(string options, string source, string expected) =>
        Assert.Contains(expected, Compiled.Result(source, new() { ParseOptions = ParseOptions.Parse(options) }).Code);

    [TestMethod]
    [DataRow("<p .note>", "<p class=\"note\" />")]
    [DataRow("<p #top>", "<p id=\"top\" />")]
    [DataRow("<Row {size}>", "<Row size={size} />")]
    [DataRow("<Row size=limits.max>", "<Row size={limits.max} />")]
    [DataRow("<ul>\n  <li>one", "<li>one</li></ul>")]
    public void JsxShorthandsAreSpeltOut(string source, string expected)
    {
        var result = Compiled.Result(source);

        Assert.Contains(WithoutLayout(expected), WithoutLayout(result.Code));
        Assert.IsTrue(result.ContainsJsx);
    }

    [TestMethod]
    [DataRow("n: number := 1", "const n: number = 1", "const n = 1")]
    [DataRow("n := value as string", "const n = value as string", "const n = value")]
    [DataRow("let n: string?", "let n: (string | undefined)", "let n")]
    [DataRow("type Id = string", "type Id = string", "")]
    [DataRow("interface Named\n  name: string", "interface Named { name: string }", "")]
    [DataRow("function same<T>(a: T): T\n  a", "function same<T>(a: T): T { return a }", "function same(a) { return a }")]
    public void TypesStayInTypeScriptOnly(string source, string typeScript, string javaScript)
    {
        Assert.AreEqual(WithoutLayout(typeScript), WithoutLayout(Compiled.Result(source).Code));
        Assert.AreEqual(WithoutLayout(javaScript), WithoutLayout(Compiled.Result(source, new() { Js = true }).Code));
    }

    /// <summary>Drops layout and semicolons, which the compiler is free to choose.</summary>
    private static string WithoutLayout(string code) => string.Concat(code.Where(c => !char.IsWhiteSpace(c) && c != ';'));
}
