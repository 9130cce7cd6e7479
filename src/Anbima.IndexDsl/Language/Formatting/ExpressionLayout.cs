using System.Text;
using Anbima.IndexDsl.Language.Syntax;

namespace Anbima.IndexDsl.Language.Formatting;

/// <summary>The one layout of an expression. Only the white space between tokens changes, so the meaning cannot.</summary>
internal sealed class ExpressionLayout
{
    private const int Step = 2;

    private static readonly string[][] Precedence = [["otherwise"], ["or"], ["and"], ["+", "-"], ["*", "/"]];

    private readonly Expression whole;
    private readonly string[] words;
    private readonly int[] starts;
    private readonly bool[] touchesNext;
    private readonly List<string> lines = [];
    private int width;

    public ExpressionLayout(string text, Expression expression)
    {
        var tokens = new ExpressionTokenizer().Tokenize(text).ToArray();
        whole = expression;
        words = Array.ConvertAll(tokens, token => token.ToStringValue());
        starts = Array.ConvertAll(tokens, token => token.Position.Absolute);
        touchesNext =
            [.. words.Select((word, i) => word is "(" or "[" or "." || words.ElementAtOrDefault(i + 1) is ")" or "]" or "," or ".")];
        foreach (var (part, _) in expression.Walk())
            touchesNext[First(part)] |= part is Call or ColumnAccess or Unary { Operator: "-" };
    }

    public string OneLine => Join(0, words.Length);

    /// <summary>The expression on several lines: broken at its loosest operator, and further where a line is over the width.</summary>
    public IReadOnlyList<string> Folded(int columns)
    {
        lines.Clear();
        width = columns;
        if (whole is Conditional or LetIn or Binary { Operator: "otherwise" or "or" or "and" or "+" or "-" })
            Break(whole, 0, words.Length, 0, 0);
        else
            Place(whole, 0, words.Length, 0);
        return [.. lines];
    }

    // Each method writes the tokens from 'from' up to 'to': those of the expression, and any keyword before it or comma after.
    private void Place(Expression expression, int from, int to, int indent, int? hanging = null)
    {
        if (Fits(from, to, indent))
            Line(from, to, indent);
        else
            Break(expression, from, to, indent, hanging ?? (from == First(expression) ? indent : indent + Step));
    }

    private void Break(Expression expression, int from, int to, int indent, int hanging)
    {
        switch (expression)
        {
            case Conditional choice:
                BreakChoice(choice, from, to, indent, hanging);
                break;
            case LetIn let:
                BreakLet(let, from, to, indent, hanging);
                break;
            case Binary binary when Array.Find(Precedence, signs => signs.Contains(binary.Operator)) is { } signs:
                var operands = Operands(binary, signs);
                for (var i = 0; i < operands.Count; i++)
                {
                    var end = i + 1 < operands.Count ? End(operands[i]) : to;
                    Place(operands[i], i == 0 ? from : First(operands[i]) - 1, end, i == 0 ? indent : hanging, hanging + Step);
                }

                break;
            case Call { Arguments.Count: > 0 } call:
                var arguments = call.Arguments.Select(a => (a.Value, First(a.Label ?? a.Value) - (a.IsElse ? 1 : 0)));
                var clauses = new[] { call.Over, call.Where, call.By }.OfType<Expression>().Select(clause => (clause, First(clause) - 1));
                BreakBrackets([.. arguments, .. clauses], from, End(call) - 1, to, indent);
                break;
            case Bracketed bracketed:
                BreakBrackets([(bracketed.Inner, First(bracketed.Inner))], from, End(bracketed) - 1, to, indent);
                break;
            case Membership list:
                BreakList(list, from, to, indent);
                break;
            case Binary or Unary or AtDate or OfIndex or PeriodExpression:
                Break(expression.Parts().MaxBy(part => Join(First(part), End(part)).Length)!, from, to, indent, hanging);
                break;
            default:
                Line(from, to, indent);
                break;
        }
    }

    private void BreakChoice(Conditional first, int from, int to, int indent, int hanging)
    {
        Expression rest = first;
        for (; rest is Conditional arm; (rest, from, indent) = (arm.Else, End(arm.Then), hanging))
        {
            if (Fits(from, End(arm.Then), indent))
            {
                Line(from, End(arm.Then), indent);
                continue;
            }

            Place(arm.Test, from, End(arm.Test), indent);
            Place(arm.Then, End(arm.Test), End(arm.Then), hanging + Step);
        }

        Place(rest, from, to, hanging);
    }

    private void BreakLet(LetIn first, int from, int to, int indent, int hanging)
    {
        var let = first;
        for (; let.Body is LetIn { FollowsAComma: true } next; (let, from, indent) = (next, First(next), hanging + Step))
            Place(let.Value, from, First(next), indent);
        Place(let.Value, from, End(let.Value), indent);
        Place(let.Body, End(let.Value), to, hanging);
    }

    private void BreakBrackets(List<(Expression Value, int From)> items, int from, int close, int to, int indent)
    {
        Line(from, items[0].From, indent);
        for (var i = 0; i < items.Count; i++)
            Place(items[i].Value, items[i].From, i + 1 < items.Count ? items[i + 1].From : close, indent + Step);
        Line(close, to, indent);
    }

    private void BreakList(Membership list, int from, int to, int indent)
    {
        int[] edges = [.. list.Items.Select(First), End(list) - 1];
        Line(from, edges[0], indent);
        for (int first = 0, next = 1; next < edges.Length; next++)
        {
            if (next + 1 < edges.Length && Fits(edges[first], edges[next + 1], indent + Step))
                continue;
            Line(edges[first], edges[next], indent + Step);
            first = next;
        }

        Line(edges[^1], to, indent);
    }

    private static List<Expression> Operands(Expression chain, string[] signs)
    {
        var operands = new List<Expression>();
        for (; chain is Binary link && signs.Contains(link.Operator); chain = link.Left)
            operands.Insert(0, link.Right);
        return [chain, .. operands];
    }

    private int First(Expression expression) => Array.BinarySearch(starts, expression.Extent.Start);

    private int End(Expression expression) => Array.BinarySearch(starts, expression.Extent.End) is var at && at >= 0 ? at : ~at;

    private bool Fits(int from, int to, int indent) => indent + Join(from, to).Length <= width;

    private void Line(int from, int to, int indent)
    {
        if (words[from] is "*" or "/" && lines[^1].TrimStart() == ")" && Fits(from, to, lines[^1].Length + 1))
            lines[^1] += " " + Join(from, to);
        else
            lines.Add(new string(' ', indent) + Join(from, to));
    }

    private string Join(int from, int to)
    {
        var text = new StringBuilder();
        for (var i = from; i < to; i++)
            text.Append(words[i]).Append(touchesNext[i] || i + 1 == to ? "" : " ");
        return text.ToString();
    }
}
