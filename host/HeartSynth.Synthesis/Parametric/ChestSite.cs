namespace HeartSynth.Synthesis.Parametric;

/// <summary>Where a microphone listens. The names and values are those of the vest's channels.</summary>
public enum ChestSite
{
    /// <summary>Aortic: second right intercostal space.</summary>
    AV,

    /// <summary>Pulmonary: second left intercostal space.</summary>
    PV,

    /// <summary>Erb's point: third left intercostal space.</summary>
    ERB,

    /// <summary>Tricuspid: lower left sternal border.</summary>
    TV,

    /// <summary>Mitral: the apex.</summary>
    MV,

    /// <summary>Left axilla.</summary>
    AX,

    /// <summary>Below the left clavicle.</summary>
    SC,
}
