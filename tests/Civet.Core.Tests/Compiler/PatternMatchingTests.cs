namespace Civet.Core.Tests.Compiler;

[TestClass]
public sealed class PatternMatchingTests
{
    [TestMethod]
    [DataRow("7", "7", "'7', 8, [7]")]
    [DataRow("-1.5", "-1.5", "1.5")]
    [DataRow("'tea'", "'tea'", "'Tea', ['tea']")]
    [DataRow("false", "false", "0, ''")]
    [DataRow("1, 'one'", "1, 'one'", "2, 'two'")]
    [DataRow("/^\\d+$/", "'42'", "'4x', 42")]
    [DataRow("/null|undefined/", "'null'", "'nil'")]
    [DataRow("[]", "[]", "[1], '', {length: 0}")]
    [DataRow("[a, b]", "[1, 2], [null, undefined]", "[1], [1, 2, 3], 'ab'")]
    [DataRow("[0, ...]", "[0], [0, 1, 2]", "[], [1, 0]")]
    [DataRow("[a, ...others, z]", "[1, 2], [1, 2, 3]", "[], [1]")]
    [DataRow("[[1], {on: true}]", "[[1], {on: true}]", "[[1], null], [1, {on: true}]")]
    [DataRow("{}", "{}, {a: 1}", "1, 'a'")]
    [DataRow("{size}", "{size: 1}, {size: undefined, extra: 2}", "{}, 'size'")]
    [DataRow("{kind: 'box'}", "{kind: 'box', width: 1}", "{kind: 'bag'}, 'box'")]
    [DataRow("{owner: {id: 3}}", "{owner: {id: 3}}", "{owner: null}, {owner: 3}, {owner: {id: 4}}")]
    [DataRow("{name: /^A/}", "{name: 'Ada'}", "{name: 'Bo'}, {name: ['Ada']}")]
    [DataRow("{class: 'first'}", "{class: 'first'}", "{class: 'second'}")]
    [DataRow("{'max-age': 0}", "{'max-age': 0}", "{'max-age': 1}")]
    [DataRow("^limit", "10", "11, 'limit'")]
    [DataRow("[^limit, other]", "[10, 1]", "[1, 10]")]
    [DataRow("{^limit}", "{limit: 10}", "{limit: 9}, {}")]
    [DataRow("Math.PI", "Math.PI", "3")]
    [DataRow("> limit", "11", "10, 9")]
    [DataRow("% 2", "1, 3", "0, 2")]
    [DataRow("<? 'string'", "'', 'a'", "1, []")]
    [DataRow("<? Map", "new Map()", "new Set(), {}")]
    public void PatternAcceptsOnlyWhatFits(string pattern, string accepted, string refused)
    {
        var source = $"""
            limit := 10
            fits := (value) ->
              switch value
                {pattern}
                  true
                else
                  false
            accepted := [{accepted}]
            refused := [{refused}, null, undefined]
            JSON.stringify(accepted.filter((value) => !fits(value)).concat(refused.filter(fits)))
            """;

        Assert.AreEqual("\"[]\"", Compiled.Value(source), "These values went the wrong way.");
    }

    [TestMethod]
    [DataRow("[1, 2]", "[a, b]", "[b, a]", "[2,1]")]
    [DataRow("[1, 2, 3]", "[head, ...tail]", "{head, tail}", """{"head":1,"tail":[2,3]}""")]
    [DataRow("[1, 2, 3, 4]", "[a, ...middle, z]", "[a, middle, z]", "[1,[2,3],4]")]
    [DataRow("{a: 1, b: 2, c: 3}", "{a, ...others}", "[a, others]", """[1,{"b":2,"c":3}]""")]
    [DataRow("{a: 1}", "{a: renamed}", "renamed", "1")]
    [DataRow("{at: {x: 4, y: 5}}", "{at: {x, y}}", "x * y", "20")]
    [DataRow("{kind: 'box'}", "{kind^: 'box'}", "kind", "\"box\"")]
    [DataRow("[{id: 1}, {id: 2}]", "[{id}, {id}]", "id", "[1,2]")]
    [DataRow("{default: 1, size: 2}", "{default: 1, size}", "size", "2")]
    [DataRow("{new: 6}", "{new: fresh}", "fresh", "6")]
    [DataRow("[8, 9]", "pair^[a, b]", "[pair, a, b]", "[[8,9],8,9]")]
    [DataRow("null", "null", "1", "1")]
    [DataRow("undefined", "undefined", "1", "1")]
    [DataRow("undefined", "null", "1", "undefined")]
    [DataRow("null", "undefined", "1", "undefined")]
    public void ClauseSeesWhatItsPatternBinds(string subject, string pattern, string body, string expected) =>
        Assert.AreEqual(expected, Compiled.Value($"pick := (value) ->\n  switch value\n    {pattern}\n      {body}\npick({subject})"));

    [TestMethod]
    public void SubjectIsEvaluatedOnceAndTheFirstMatchWins() => Assert.AreEqual("""{"size":"medium","calls":1}""", Compiled.Value("""
        calls .= 0
        measure := ->
          calls++
          50
        size := switch measure()
          > 100 then 'large'
          > 10 then 'medium'
          > 1 then 'small'
        ({size, calls})
        """));

    [TestMethod]
    [DataRow("[1, 2] is like [1, ...]", "true")]
    [DataRow("[2, 1] is like [1, ...]", "false")]
    [DataRow("'abc' is like /^x/, /c$/", "true")]
    [DataRow("3 is not like 1, 2", "true")]
    [DataRow("reply := {ok: true, code: 200}\nreply is like {ok: true}", "true")]
    [DataRow("reply := null\nreply is like {ok: true}", "false")]
    [DataRow("reply := undefined\nreply is like [first]", "false")]
    public void IsLikeGivesABoolean(string source, string expected) => Assert.AreEqual(expected, Compiled.Value(source));

    [TestMethod]
    [DataRow("new RangeError('far')", "\"range\"")]
    [DataRow("{code: 404, path: '/a'}", "\"/a\"")]
    [DataRow("'timed out'", "\"slow\"")]
    [DataRow("{code: 500}", """{"escaped":{"code":500}}""")]
    [DataRow("null", """{"escaped":null}""")]
    public void CatchRethrowsWhatNoPatternMatches(string thrown, string expected) => Assert.AreEqual(expected, Compiled.Value($$"""
        handle := (problem) ->
          try
            throw problem
          catch <? RangeError
            'range'
          catch {code: 404, path}
            path
          catch /timed/
            'slow'
        attempt := (problem) ->
          try
            handle problem
          catch escaped
            {escaped}
        attempt({{thrown}})
        """));
}
