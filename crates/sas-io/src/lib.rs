//! Reading and writing semi-algebraic systems and their decompositions.
