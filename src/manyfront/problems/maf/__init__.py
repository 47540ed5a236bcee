"""The MaF problems, as their organisers' code defined them for the CEC 2017 competition.

R. Cheng, M. Li, Y. Tian, X. Zhang, S. Yang, Y. Jin and X. Yao, "A benchmark test suite for
evolutionary many-objective optimization", Complex & Intelligent Systems 3(1), 2017.

MaF10 to MaF12 are WFG problems, and are in `wfg.py`.
"""
