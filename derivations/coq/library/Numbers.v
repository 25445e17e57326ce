(** Constants, by interval arithmetic. *)

From Interval Require Import Tactic.
From Pseudostable Require Export Erf.

Lemma in_closed_range {a b x} : has Positive (x - a) -> has Positive (b - x) -> a <= x <= b.
Proof. intros A%order_has B%order_has; cbv [holds Positive] in *; Lra.lra. Qed.

Ltac as_order := apply has_order; cbv [holds Positive Negative Nonnegative Nonpositive Nonzero log_size].
Ltac enclose := intros; as_order; interval with (i_prec 80).
Ltac enclose_on_range :=
  let x := fresh in intros x ?; as_order;
  first [ interval with (i_prec 60, i_bisect x, i_autodiff x, i_depth 30)
        | interval with (i_prec 60, i_bisect x, i_depth 40) ].
Ltac enclose_integral :=
  intros; cbv [erf Integral log_size];
  first [ integral with (i_degree 12, i_fuel 400)
        | integral with (i_prec 80, i_degree 16, i_fuel 2000) ].
