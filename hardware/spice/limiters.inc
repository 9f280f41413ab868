* Two resistors in each electrode lead, so that one may fail short.
R801 RA_LEAD RA_MID 100k
R802 RA_MID RA_IN 100k
R803 LL_LEAD LL_MID 100k
R804 LL_MID LL_IN 100k
R805 REF_LEAD REF_MID 100k
R806 REF_MID VMID 100k
