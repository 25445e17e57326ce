"""The classical results on momentum: Keyfitz, Preston and Guillot, Mitra, Yadava and others."""
