namespace HeartSynth.Synthesis.Parametric;

/// <summary>How the aortic and pulmonary parts of S2 move apart over a breath.</summary>
public enum SecondSoundSplit
{
    /// <summary>Together on breathing out, about 40 ms apart on breathing in.</summary>
    Physiological,

    /// <summary>Always apart, and more so on breathing in, as in right bundle branch block.</summary>
    Wide,

    /// <summary>Apart whatever the breath, as in an atrial septal defect.</summary>
    Fixed,

    /// <summary>The pulmonary part first, and apart on breathing out, as in left bundle branch block.</summary>
    Paradoxical,
}
