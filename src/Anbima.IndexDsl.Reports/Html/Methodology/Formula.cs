using System.Xml;
using System.Xml.Linq;
using Anbima.IndexDsl.Language.Binding;
using Anbima.IndexDsl.Language.Syntax;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Reports.Html.Methodology;

/// <summary>
/// Typesets a rule's expression as MathML. The author's brackets are kept, except where a fraction bar, root or exponent does their work,
/// so precedence needs no second statement here.
/// </summary>
/// <param name="scalar">The text that the expression was parsed from.</param>
/// <param name="anchorOf">Gives the anchor of the definition that a name stands for, if it stands for one.</param>
/// <param name="words">The language of the keywords, numbers and dates.</param>
internal sealed partial class Formula(YamlScalar scalar, Func<string, string?> anchorOf, PageLanguage words)
{
    private const int ShortestPiece = 4;
    private const int LongestUnbroken = 24;

    private static XAttribute Display => new("displaystyle", "true");

    public static XElement Of(RuleVersion version, Func<string, string?> anchorOf, PageLanguage words)
    {
        var formula = new Formula(version.Scalar, anchorOf, words);
        var isBareValue = version.Body.Type.Enumeration?.Spellings.ContainsKey(version.Scalar.Text) == true;
        var content = isBareValue || version.Scalar.Expression is not { } expression ? Pieces([Quoted(words.Text(version.Scalar.Text))])
            : formula.Cases(expression) is { } cases ? [new XElement("div", Class("cases"), cases.SelectMany(Lines))]
            : Pieces(formula.Set(expression));
        return new XElement("div", Class("formula"), content);

        static XElement[] Lines(Case line) => [new("div", Pieces(line.Value)), new("div", Pieces(line.Condition))];
    }

    // Browsers do not break a line inside <math>, so a formula is a run of them, cut before operators and after commas.
    private static List<object> Pieces(List<XElement> tokens)
    {
        var (pieces, piece) = (new List<object>(), (XElement?)null);
        for (var i = 0; i < tokens.Count; i++)
        {
            var mayBreak = tokens[i].Attribute("form") is not null || tokens[i].Attribute("class")?.Value == "word"
                || (i > 0 && tokens[i - 1].Attribute("separator") is not null);
            if (piece is null || (mayBreak && piece.Value.Length >= ShortestPiece))
                pieces.AddRange([new XElement("wbr"), piece = new XElement("math", Display)]);
            piece.Add(tokens[i]);
        }

        return pieces[1..];
    }

    private List<XElement> Set(Expression expression) => Cases(expression) is { } cases
        ? [new("mtable", Display,
            cases.Select(line => new XElement("mtr", new XElement("mtd", line.Value), new XElement("mtd", line.Condition))))]
        : expression switch
        {
            NumberLiteral number => [Token("mn", Digits(number))],
            TextLiteral text => [Quoted(words.Text(text.Value))],
            DateLiteral date => [Token("mn", words.Date(date.Day))],
            BooleanLiteral truth => [Token("mtext", truth.Value ? words.Of("true", "verdadeiro") : words.Of("false", "falso"))],
            NoneLiteral => [Token("mtext", words.Of("none", "nenhum"))],
            Name name => [Identifier(name.Text)],
            Bracketed bracketed => Fenced("(", Set(bracketed.Inner), ")"),
            Unary { Operator: "not" } not => [Word("not", "não", isFirst: true), .. Set(not.Operand)],
            Unary minus => [Tight("−"), .. Set(minus.Operand)],
            Binary { Operator: "/" } ratio => [new("mfrac", Row(Bare(ratio.Left)), Row(Bare(ratio.Right)))],
            Binary { Operator: "^" } power => [new("msup", Row(Operand(power.Left)), Row(Bare(power.Right)))],
            Binary binary => [.. Set(binary.Left), Infix(binary.Operator), .. Set(binary.Right)],
            Membership test => [.. Set(test.Value), Infix(test.IsNegated ? "∉" : "∈"), .. Fenced("{", Listed(test.Items), "}")],
            ColumnAccess { Keys: [] } cell => [Identifier(cell.Table.Text, cell.Column.Text)],
            ColumnAccess cell => [Plain(cell.Table.Text), .. Fenced("[", Listed(cell.Keys), "]"), Plain("", cell.Column.Text)],
            AtDate at => [new("msub", Row(Set(at.Value)), Row(Bare(at.Date)))],
            OfIndex of => [.. Set(of.Value), Word("of", "de"), Quoted(of.Index.Value)],
            Call { Function.Text: "solve", Arguments: [{ Value: Name unknown }], Where: not null } call =>
                Hiding(unknown.Text).Called(call),
            Call call => Called(call),
            _ => Phrase(expression),
        };

    private List<XElement> Called(Call call)
    {
        List<XElement> inside =
        [
            .. Listed(call.Arguments.Select(argument => argument.Value)),
            .. Clause("over", "sobre", call.Over), .. Clause("where", "onde", call.Where), .. Clause("by", "por", call.By),
        ];
        return (anchorOf(call.Function.Text) is null ? call.Function.Text : null) switch
        {
            "sqrt" => [new("msqrt", inside)],
            "exp" => [new("msup", new XElement("mi", "e"), Row(inside))],
            "abs" => Fenced("|", inside, "|"),
            "sum" => [Tight("Σ", Class("large")), .. Fenced("(", inside, ")")],
            "product" => [Tight("Π", Class("large")), .. Fenced("(", inside, ")")],
            _ => [Identifier(call.Function.Text), .. Fenced("(", inside, ")")],
        };
    }

    /// <summary>
    /// The lines of an <c>if</c>, <c>steps</c> or <c>match</c>, of which the first that fits counts; null for anything else.
    /// </summary>
    private List<Case>? Cases(Expression expression) => expression switch
    {
        Conditional choice => [new(Set(choice.Then), If(Set(choice.Test))), .. Cases(choice.Else) ?? [Rest(choice.Else)]],
        Call { Function.Text: "steps" or "match", Arguments: [{ Value: var subject }, { Label: not null }, ..] } call =>
        [
            .. call.Arguments.Skip(1).Select(arm => arm.Label is null ? Rest(arm.Value)
                : new Case(
                    Set(arm.Value), If([.. Operand(subject), Infix(call.Function.Text == "steps" ? "<=" : "="), .. Operand(arm.Label)]))),
        ],
        _ => null,
    };

    private Case Rest(Expression value) => new(Set(value), [Word("otherwise", "caso contrário", isFirst: true)]);

    private List<XElement> If(List<XElement> test) => [Word("if", "se", isFirst: true), .. test];

    private List<XElement> Operand(Expression value) =>
        value is Binary or Membership or Call { Function.Text: "exp" } ? Fenced("(", Set(value), ")") : Set(value);

    private List<XElement> Bare(Expression expression) => Set(expression is Bracketed bracketed ? bracketed.Inner : expression);

    private List<XElement> Clause(string english, string portuguese, Expression? value) =>
        value is null ? [] : [Word(english, portuguese), .. Set(value)];

    // Where the decimal mark is a comma, a list is split by semicolons, as in a spreadsheet.
    private List<XElement> Listed(IEnumerable<Expression> items) =>
        [.. items.SelectMany(item => Set(item).Prepend(new XElement("mo", new XAttribute("separator", "true"), words.Of(",", ";"))))
            .Skip(1)];

    private string Digits(NumberLiteral number) =>
        scalar.Text[number.Extent.Start..number.Extent.End].Replace('.', words.DecimalMark).Replace('_', '\u202F');

    /// <summary>A name, or those of a table and its column.</summary>
    private XElement Identifier(params string[] names) => anchorOf(string.Join('.', names)) is { } anchor
        ? new XElement("mtext", new XElement("a", new XAttribute("href", $"#{anchor}"), Plain(names).Value))
        : Plain(names);

    private XElement Infix(string sign) => sign switch
    {
        "and" => Word("and", "e"),
        "or" => Word("or", "ou"),
        "otherwise" => Word("or, if absent,", "ou, na falta,"),
        _ => new("mo", new XAttribute("form", "infix"),
            sign switch { "*" => "×", "-" => "−", "<=" => "≤", ">=" => "≥", "!=" => "≠", _ => sign }),
    };

    private XElement Word(string english, string portuguese, bool isFirst = false) =>
        new("mtext", Class(isFirst ? "word first" : "word"), words.Of(english, portuguese));

    private XElement Plain(params string[] names) => Token("mi", string.Join('.', names.Select(words.Name)));

    private static XElement Quoted(string text) => Token("mtext", $"“{text}”");

    private static XElement Tight(string sign, XAttribute? look = null) =>
        new("mo", look, new XAttribute("stretchy", "false"), new XAttribute("lspace", "0"), new XAttribute("rspace", "0"), sign);

    // Short brackets are one row, so that a line never breaks inside them.
    private static List<XElement> Fenced(string open, List<XElement> inside, string close) =>
        inside.Sum(token => token.Value.Length) <= LongestUnbroken
            ? [new("mrow", Tight(open), inside, Tight(close))]
            : [Tight(open), .. inside, Tight(close)];

    private static XElement Row(List<XElement> tokens) => tokens is [var only] ? only : new XElement("mrow", tokens);

    private static XElement Token(string tag, string text) =>
        new(tag, string.Concat(
            text.EnumerateRunes().Select(rune => rune.IsBmp && !XmlConvert.IsXmlChar((char)rune.Value) ? "\uFFFD" : rune.ToString())));

    private static XAttribute Class(string name) => new("class", name);

    private sealed record Case(List<XElement> Value, List<XElement> Condition);
}
