using System.Runtime.CompilerServices;
using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Core.Text;
using Anbima.IndexDsl.Core.Values;
using Anbima.IndexDsl.Language.Syntax;
using Anbima.IndexDsl.Plan;
using Anbima.IndexDsl.Plan.Functions;

namespace Anbima.IndexDsl.Language.Binding;

/// <summary>Turns one scalar's expression into a typed term. A mistake is reported, and gives a term that raises no more.</summary>
internal sealed partial class ExpressionBinder(RuleBinder context, YamlScalar scalar)
{
    /// <summary>The type that the whole expression must have, if that is known.</summary>
    public DataType? Expected { get; init; }

    private IndexScope Scope => context.Scope;

    private SemanticModel Model => Scope.Model;

    private NodeFactory Nodes => Model.Nodes;

    public Term Bind(Expression expression)
    {
        var span = SpanOf(expression);
        Model.Spend(1, span);
        var term = ++Model.Nesting > RuleLimits.RuleDepth ? null
            : RuntimeHelpers.TryEnsureSufficientExecutionStack() ? Dispatch(expression, span)
            : OnAnotherStack(expression, span);
        Model.Nesting--;
        if (term is not { Depth: <= RuleLimits.RuleDepth, Node.Depth: <= RuleLimits.RuleDepth })
            throw TooDeep(span);
        Model.Record(expression, span, term);
        return term;
    }

    /// <summary>The term as a value of a type. Text in quotes becomes the member of an enumeration that it names.</summary>
    public Term Expect(Term term, DataType type, string what)
    {
        if (term.IsError || term.Type == type || type.Kind == TypeKind.Error)
            return term;
        if (term.Type == DataType.None)
            return new Term(Nodes.Constant(Absent.Blank, type), term.Span);
        if (type.Enumeration is not { } enumeration || term.Node.Operation is not TextConstant { Text: var text })
        {
            return Fail(Code.WrongType, term.Span, $"{what} needs {type.InWords}, but this is {term.Type.InWords}",
                TypeAdvice.ForExpected(type, term));
        }

        if (enumeration.Spellings.TryGetValue(Accents.Compose(text), out var rank))
            return new Term(Nodes.Constant(rank, type), term.Span);
        UnknownValue(text, term.Span, enumeration);
        return Silent(term.Span);
    }

    /// <summary>Joins tests and values, in turns, and perhaps a last value for the rest.</summary>
    public Term Choice(List<Term> operands, SourceSpan span, double whenNoneFits)
    {
        var places = Enumerable.Range(0, operands.Count).Where(i => i % 2 == 1 || i == operands.Count - 1).ToList();
        if (Alike([.. places.Select(i => operands[i])], "each branch, like the others,") is not { } values)
            return Silent(span);
        for (var i = 0; i < values.Length; i++)
            operands[places[i]] = values[i];
        if (!Fit([.. operands]))
            return Silent(span);

        var type = values[0].Type;
        var node = operands.Count % 2 == 1 ? operands[^1].Node : Nodes.Constant(whenNoneFits, type);
        for (var i = operands.Count / 2 * 2 - 2; i >= 0; i -= 2)
            node = Nodes.Choose(operands[i].Node, operands[i + 1].Node, node, type);
        return node.Depth <= RuleLimits.RuleDepth ? new ChoiceTerm(node, span, [.. operands]) : throw TooDeep(span);
    }

    private Term Dispatch(Expression expression, SourceSpan span) => expression switch
    {
        NumberLiteral number => new Term(Nodes.Constant(number.Value, DataType.Number), span),
        DateLiteral date => new Term(Nodes.Constant(date.Day, DataType.Date), span),
        BooleanLiteral boolean => new Term(Nodes.Boolean(boolean.Value), span),
        TextLiteral text => new Term(Nodes.Make(new TextConstant(text.Value), DataType.Text), span),
        NoneLiteral => new Term(Nodes.Constant(Absent.Blank, DataType.None), span),
        Bracketed bracketed => Bind(bracketed.Inner),
        Name name => BindName(name.Text, span),
        ColumnAccess access => BindColumn(access, span, isLatest: false),
        Call call => BindCall(call, span),
        PeriodExpression period => BindPeriod(period, span),
        Unary unary => BindUnary(unary, span),
        Binary binary => BindBinary(binary, span),
        Membership membership => BindMembership(membership, span),
        Conditional choice =>
            Choice([Bind(choice.Test, DataType.Boolean, "'if'"), Bind(choice.Then), Bind(choice.Else)], span, Absent.Missing),
        AtDate at => Shift(Bind(at.Value), Bind(at.Date, DataType.Date, "'at'"), span),
        OfIndex of =>
            Scope.Other(of.Index.Value, SpanOf(of.Index), context.File) is { } other ? Within(other, of.Value, span) : Silent(span),
        LetIn let => BindLet(let, span),
        _ => BindSchedule(expression, span),
    };

    // A rule within the limit must compile on any thread, however small its stack.
    private Term OnAnotherStack(Expression expression, SourceSpan span) => Task.Factory
        .StartNew(() => Dispatch(expression, span), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default)
        .GetAwaiter().GetResult();

    private Term Bind(Expression expression, DataType type, string what) => Expect(Bind(expression), type, what);

    /// <summary>Binds an expression as another index sees it.</summary>
    private Term Within(IndexScope other, Expression expression, SourceSpan span)
    {
        var term = new ExpressionBinder(context with { Scope = other, Within = null, Own = null, Locals = null }, scalar).Bind(expression);
        if (other.Plan.Calendar != Scope.Itself.Calendar && Scope.MustBeWhole && Model.IsWatched(span.Source))
            Model.AcrossCalendars[span] = (Scope.Plan, other.Plan);
        return new Term(term.Node, span, term);
    }

    /// <summary>The terms as values of one type, or null after a mistake.</summary>
    private Term[]? Alike(Term[] terms, string what)
    {
        if (Array.Exists(terms, term => term.IsError))
            return null;
        var model = Array.Find(terms, term => term.Type != DataType.None && term.Node.Operation is not TextConstant)
            ?? Array.Find(terms, term => term.Type != DataType.None) ?? terms[0];
        var alike = new Term[terms.Length];
        for (var i = 0; i < terms.Length; i++)
        {
            if ((alike[i] = Expect(terms[i], model.Type, what)).IsError && model.Type.Enumeration is null)
                return null;
        }

        return Array.Exists(alike, term => term.IsError) ? null : alike;
    }

    /// <summary>Whether terms are free of mistakes, and of grains that can stand in one expression.</summary>
    private bool Fit(params Term[] terms)
    {
        var grain = default(Grain);
        foreach (var term in terms)
        {
            if (term.IsError)
                return false;
            var own = term.Node.Grain;
            var clash = own.Universe != (grain.Universe ?? own.Universe) && own.Universe is not null ? new Grain(Universe: grain.Universe)
                : own.Rows != (grain.Rows ?? own.Rows) && own.Rows is not null ? grain : (Grain?)null;
            if (clash is not null)
            {
                Fail(Code.WrongGrain, term.Span, $"this is {own}, but the rest of the expression is {clash}",
                    "reduce one of them first, with sum(...) or the like");
                return false;
            }

            grain = grain.With(own);
        }

        return true;
    }

    private Term Apply(Function function, SourceSpan span, params Term[] operands) => Apply(function, function.Result, span, operands);

    private Term Apply(Function function, DataType type, SourceSpan span, params Term[] operands) =>
        Fit(operands) ? new Term(Nodes.Apply(function, type, Scope.Plan.Calendar, Array.ConvertAll(operands, o => o.Node)), span, operands)
            : Silent(span);

    private SourceSpan SpanOf(Expression expression) => scalar.SpanOf(expression.Extent);

    private Term Silent(SourceSpan span) => new(Nodes.Error, span);

    private Term Fail(string code, SourceSpan span, string message, string? help = null)
    {
        Model.Diagnostics.Error(code, span, message, help);
        return Silent(span);
    }

    public static IndexDslException TooDeep(SourceSpan span) =>
        SemanticModel.OverLimit(span,
            $"with its definitions written out, the rule is deeper than the limit of {RuleLimits.RuleDepth} operations");
}
