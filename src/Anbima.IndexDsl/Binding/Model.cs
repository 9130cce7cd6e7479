using Anbima.IndexDsl.Diagnostics;
using Anbima.IndexDsl.Planning;

namespace Anbima.IndexDsl.Binding;

/// <summary>What the binder knows about a set of rule files.</summary>
internal sealed class Model(DiagnosticBag diagnostics)
{
    public DiagnosticBag Diagnostics { get; set; } = diagnostics;

    public NodeFactory Nodes { get; } = new();

    public List<FileScope> Files { get; } = [];

    /// <summary>The scope of each index, and of each template that no index uses.</summary>
    public Dictionary<Symbol, IndexScope> Scopes { get; } = [];

    /// <summary>Each place where a name is used, and what it stands for. One name may stand for another thing in another index.</summary>
    public List<(SourceSpan Span, Symbol Symbol)> References { get; } = [];

    /// <summary>The definitions being bound, outermost first.</summary>
    public List<(IndexScope Scope, Symbol Symbol)> Open { get; } = [];

    /// <summary>Whether what is being bound is reached by no index, and is bound only to find its mistakes.</summary>
    public bool IsSweeping { get; set; }

    public int Operations { get; set; }

    public int Nesting { get; set; }

    public void Use(SourceSpan span, Symbol symbol)
    {
        References.Add((span, symbol));
        symbol.IsUsed |= !IsSweeping;
    }
}
