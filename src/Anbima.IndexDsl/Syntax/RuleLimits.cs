namespace Anbima.IndexDsl.Syntax;

/// <summary>Bounds on rule files, far above real use, that keep a compilation quick and its stack shallow.</summary>
internal static class RuleLimits
{
    public const int FileBytes = 1 << 20;
    public const int Files = 200;
    public const int YamlDepth = 32;

    /// <summary>Values in one file, counting each alias as all that it stands for.</summary>
    public const int YamlValues = 200_000;
    public const int ExpressionLength = 10_000;

    /// <summary>Brackets and <c>if</c>s open at once in one expression.</summary>
    public const int ExpressionNesting = 32;

    /// <summary>Operations on the longest path through a rule and the definitions that it uses.</summary>
    public const int RuleDepth = 300;

    /// <summary>Templates and indices that one index draws on, directly or not.</summary>
    public const int Layers = 64;
    public const int Indices = 2_000;

    /// <summary>Operations in all indices, once templates and definitions are written out.</summary>
    public const int Operations = 500_000;

    /// <summary>Business days in one <c>over last</c>, all nested ones multiplied.</summary>
    public const int WindowDays = 10_000;
}
