% Prices, kept exactly.
:- module(shop, [price/2]).

price(tea, 0d3.50).
price('green tea', 0d4.25e0).
stock([2_000_000, 0xFF, 0b1010, 0o17, 0'a]).
weight(1.5e3, 0f0.25).

/* Membership, with a Unicode operator. */
X ∈ [X|_] :- !.
X ∈ [_|Rest] :- X ∈ Rest.
greet(Name) :- write("hello,\x20\"), write(Name), T =.. `it''s`, call(T).
