namespace Anbima.IndexDsl.Language.Syntax;

/// <summary>Bounds on rule files, far above real use, that keep a compilation quick and its stack shallow.</summary>
internal static class RuleLimits
{
    public const int FileBytes = 1 << 20;
    public const int AllBytes = 2 << 20;
    public const int Files = 200;
    public const int YamlDepth = 32;

    /// <summary>Values in one file, counting each alias as all that it stands for.</summary>
    public const int YamlValues = 200_000;
    public const int ExpressionLength = 10_000;

    /// <summary>Characters in the expressions of all files. Parsing them is the slow part of reading.</summary>
    public const int AllExpressions = 200_000;
    public const int NumberLength = 40;

    /// <summary>Brackets and <c>if</c>s open at once in one expression.</summary>
    public const int ExpressionNesting = 32;

    /// <summary>Operations on the longest path through a rule and the definitions that it uses.</summary>
    public const int RuleDepth = 300;

    /// <summary>Names from <c>let</c> and <c>solve</c> that hold at one place.</summary>
    public const int Variables = 32;

    /// <summary>Templates and indices that one index draws on, directly or not.</summary>
    public const int Layers = 64;
    public const int Indices = 2_000;

    /// <summary>Indices in a chain in which each is made from the next, or reads it.</summary>
    public const int IndexDepth = 100;
    public const int Columns = 1_000;
    public const int Holidays = 2_000;

    /// <summary>Entries under an enumeration's <c>also written</c>.</summary>
    public const int Forms = 32;

    /// <summary>Operations in all indices, once templates and definitions are written out.</summary>
    public const int Operations = 500_000;

    /// <summary>Business days in one <c>over last</c>, all nested ones multiplied. A window between dates counts as 10.</summary>
    public const int WindowDays = 10_000;

    /// <summary>Uses of <c>at</c> and <c>previous</c> behind one value, once those inside each other are written out.</summary>
    public const int OtherDates = 10_000;
}
