namespace Anbima.IndexDsl.Tools.Testing;

/// <summary>The codes of messages about test files. A code keeps its meaning for good.</summary>
internal static class CaseCode
{
    public const string Unmet = "T001";
    public const string Stopped = "T002";
    public const string NoCases = "T003";
    public const string ExpectsNothing = "T004";
    public const string BadCase = "T005";
    public const string Exists = "T006";
    public const string BadName = "T007";
}
