namespace HeartSynth.Synthesis.Parametric;

/// <summary>What a synthetic patient has: nothing, one of the eight murmur types of Narváez's table 30, or a named condition.</summary>
public enum PatientKind
{
    Normal,

    /// <summary>One of the kinds below, drawn by the seed. Most draws are systolic, as most murmurs in a clinic are.</summary>
    Abnormal,
    Pansystolic,
    Ejective,
    Protosystolic,
    Telesystolic,
    Protodiastolic,
    Mesodiastolic,
    Telediastolic,
    Continuous,
    AorticStenosis,
    AorticRegurgitation,
    MitralRegurgitation,
    MitralStenosis,
    MitralValveProlapse,
}
