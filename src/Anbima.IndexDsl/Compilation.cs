using Anbima.IndexDsl.Core.Diagnostics;
using Anbima.IndexDsl.Data;
using Anbima.IndexDsl.Data.Start;
using Anbima.IndexDsl.Engine;
using Anbima.IndexDsl.Language.Binding;
using Anbima.IndexDsl.Language.Syntax;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl;

/// <summary>Compiled rule files. One compilation can serve many runs, on many threads.</summary>
public sealed class Compilation
{
    private readonly EvaluationPlan? plan;

    private Compilation(SourceSet sources, IReadOnlyList<Document> documents, SemanticModel model, EvaluationPlan? plan)
    {
        Sources = sources;
        (Documents, Model, Diagnostics, HasErrors) = (documents, model, model.Diagnostics.InOrder(), model.Diagnostics.HasErrors);
        this.plan = HasErrors ? null : plan;
        if (this.plan is not null)
            TableCalendars.AddThoseOfIndices(this.plan);
    }

    /// <summary>Every error and warning, in order of file and line.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; }

    /// <summary>Whether the rules have an error, and so cannot be run.</summary>
    public bool HasErrors { get; }

    /// <summary>The names of the indices; none if there are errors.</summary>
    public IReadOnlyList<string> Indices => [.. plan?.Indices.Select(index => index.Name) ?? []];

    internal SourceSet Sources { get; }

    internal IReadOnlyList<Document> Documents { get; }

    internal SemanticModel Model { get; }

    internal EvaluationPlan Plan =>
        plan ?? throw new IndexDslException([.. Diagnostics.Where(diagnostic => diagnostic.Severity == Severity.Error)]);

    /// <summary>Compiles the methodologies that come with the library.</summary>
    public static Compilation Bundled() => Compile(SourceSet.Bundled);

    /// <summary>Compiles rule files, and those directly inside folders. With no path, the bundled ones.</summary>
    /// <exception cref="IndexDslException">A path does not exist.</exception>
    public static Compilation FromFiles(params IEnumerable<string> paths) => Compile(SourceSet.FromPaths(paths));

    /// <summary>Compiles one rule file given as text.</summary>
    /// <param name="text">The rule file.</param>
    /// <param name="path">Its name in messages, and the place beside which the files that it uses are sought.</param>
    public static Compilation FromText(string text, string path = "rules.yaml") => Compile(SourceSet.FromText(path, text));

    /// <summary>Computes indices.</summary>
    /// <exception cref="IndexDslException">The rules have errors, or the data cannot give every number that was asked for.</exception>
    public RunResult Run(MarketData data, RunOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(data);
        options ??= new RunOptions();
        return IndexEngine.Run(Plan, new Dataset(data), new RunRequest
        {
            Indices = options.Indices,
            From = options.From,
            To = options.To,
            Start = options.StartFile is { } path ? StartSource.OfFile(path) : null,
            IncludePortfolios = options.IncludePortfolios,
        });
    }

    /// <param name="willRead">Is told of tables that a wanted index reads as soon as that is certain, so that they can be loaded.</param>
    internal static Compilation Compile(SourceSet sources, Action<IReadOnlyList<TableSchema>>? willRead = null)
    {
        var model = new SemanticModel(new DiagnosticBag());
        var documents = DocumentLoader.Load(sources, model.Diagnostics);
        try
        {
            return new Compilation(sources, documents, model, Binder.Bind(documents, model, sources.Wanted, willRead));
        }
        catch (IndexDslException overLimit)
        {
            model.Diagnostics.Add(overLimit.Diagnostics[0]);
            return new Compilation(sources, documents, model, null);
        }
    }

    internal IndexScope ScopeOf(IndexPlan index) => Model.Scopes.Values.First(scope => scope.Plan == index);

    /// <summary>Binds one more expression, such as a definition's name, as an index sees it. One thread at a time may call this.</summary>
    /// <exception cref="IndexDslException">The expression has a mistake.</exception>
    internal Rule Bind(IndexPlan index, YamlScalar expression)
    {
        var scope = ScopeOf(index);
        (Model.Diagnostics, Model.Operations, Model.Nesting) = (new DiagnosticBag(), 0, 0);
        Model.Open.Clear();
        expression.Expression ??= ExpressionParser.Parse(expression, Model.Diagnostics);
        var rule = new RuleBinder(scope, scope.File).Bind(new YamlEntry(expression, expression), expression.Text, null);
        return Model.Diagnostics.HasErrors ? throw new IndexDslException(Model.Diagnostics.InOrder()) : rule;
    }

    internal Rule Bind(IndexPlan index, string expression)
    {
        var span = new SourceSpan(new SourceText("<expression>", expression), 0, expression.Length);
        return Bind(index, new YamlScalar(expression, YamlDotNet.Core.ScalarStyle.Plain, span));
    }
}
