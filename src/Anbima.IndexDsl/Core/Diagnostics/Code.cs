namespace Anbima.IndexDsl.Core.Diagnostics;

/// <summary>The codes of messages about rule files (R) and runs (E). A code keeps its meaning for good.</summary>
internal static class Code
{
    public const string Unreadable = "R001";
    public const string BadYaml = "R002";
    public const string DuplicateKey = "R003";
    public const string UnknownKey = "R004";
    public const string MissingKey = "R005";
    public const string WrongShape = "R006";
    public const string BadValue = "R007";
    public const string MissingImport = "R008";
    public const string OverLimit = "R009";
    public const string CannotFormat = "R010";
    public const string BadToken = "R101";
    public const string BadExpression = "R102";
    public const string UnknownName = "R201";
    public const string AmbiguousName = "R202";
    public const string Cycle = "R203";
    public const string WrongType = "R204";
    public const string WrongGrain = "R205";
    public const string WrongArguments = "R206";
    public const string UnknownValue = "R207";
    public const string LooksAhead = "R208";
    public const string NotKnownYet = "R209";
    public const string IncompleteIndex = "R210";
    public const string NameTaken = "R211";
    public const string BadTable = "R212";
    public const string Unused = "R301";
    public const string NeverApplies = "R302";
    public const string AlwaysFalse = "R303";
    public const string NeedlessOtherwise = "R304";
    public const string CutByComment = "R305";
    public const string DoubtfulNumber = "R306";
    public const string AlertLeftOut = "R307";
    public const string Misleading = "R308";

    public const string NoValue = "E001";
    public const string NoMembers = "E002";
    public const string LimitUnmet = "E003";
    public const string OutOfBounds = "E004";
    public const string OutsideData = "E005";
    public const string MissingTable = "E006";
    public const string UnknownIndex = "E007";
    public const string NoStartLevel = "E008";
    public const string FailedCheck = "E009";
    public const string Undefined = "E010";
    public const string TooCostly = "E011";
    public const string NotABusinessDay = "E020";
    public const string UnknownInstrument = "E021";
    public const string Skipped = "E101";
    public const string NominalStart = "E102";
    public const string RuleNote = "E103";
    public const string Ended = "E104";
    public const string Switched = "E105";
    public const string EmptyPart = "E106";
    public const string Synthetic = "E107";
    public const string OldQuantities = "E108";
    public const string ReplayedFromData = "E119";
    public const string StopsEarlier = "E120";
    public const string NoPreview = "E130";
    public const string StalePreview = "E131";
    public const string LargeMove = "L013";
    public const string Alert = "E140";
    public const string GraveAlert = "E141";
    public const string DoubtfulStart = "E142";
}
