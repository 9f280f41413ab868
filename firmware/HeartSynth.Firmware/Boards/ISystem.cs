namespace HeartSynth.Firmware.Boards
{
    public interface ISystem
    {
        /// <summary>At the cell, after undoing the divider.</summary>
        int BatteryMillivolts();

        /// <summary>Collects and compacts the heap, and returns the free bytes; 0 if the board cannot tell.</summary>
        int CollectGarbage();

        /// <summary>Must differ between boards and between power-ups: vests and results are told apart by it.</summary>
        int NextRandom();
    }
}
