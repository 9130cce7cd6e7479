using Anbima.IndexDsl.Core.Calendars;
using Anbima.IndexDsl.Language.Syntax;
using Anbima.IndexDsl.Plan;

namespace Anbima.IndexDsl.Language.Binding;

/// <summary>A version of a rule with its syntax, which the engine does without.</summary>
internal sealed record WrittenVersion(Day? From, YamlScalar Syntax, Term Body) : RuleVersion(From, Body, Syntax.Expression is NoneLiteral);

internal static class WrittenVersions
{
    extension(RuleVersion version)
    {
        /// <summary>The version as its author wrote it.</summary>
        public YamlScalar Scalar => ((WrittenVersion)version).Syntax;
    }
}
