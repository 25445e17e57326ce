(** Sets of signs, and equations. The certificates for algebra and orders are made of these. *)

From Coq Require Export Lra.
From Pseudostable Require Export Identities Terms.

Record signs := Signs { may_be_negative : bool; may_be_zero : bool; may_be_positive : bool }.
Definition Never := Signs false false false.
Definition Negative := Signs true false false.
Definition Null := Signs false true false.
Definition Positive := Signs false false true.
Definition Nonpositive := Signs true true false.
Definition Nonnegative := Signs false true true.
Definition Nonzero := Signs true false true.
Definition Any := Signs true true true.

Inductive has (s : signs) (x : R) : Prop :=
  | is_negative : may_be_negative s = true -> x < 0 -> has s x
  | is_null : may_be_zero s = true -> x = 0 -> has s x
  | is_positive : may_be_positive s = true -> x > 0 -> has s x.

Definition holds (s : signs) (a b : R) : Prop :=
  match s with
  | Signs false false false => False | Signs true true true => True
  | Signs true false false => a < b | Signs true true false => a <= b
  | Signs false false true => a > b | Signs false true true => a >= b
  | Signs false true false => a = b | Signs true false true => a <> b
  end.

Local Open Scope bool_scope.
Definition opposite (s : signs) := let (n, z, p) := s in Signs p z n.
Definition others (s : signs) := let (n, z, p) := s in Signs (negb n) (negb z) (negb p).
Definition size (s : signs) := let (n, z, p) := s in Signs false z (n || p).
Definition common (s t : signs) := let (n, z, p) := s in let (m, y, q) := t in Signs (n && m) (z && y) (p && q).
Definition among (s t : signs) := let (n, z, p) := s in let (m, y, q) := t in implb n m && implb z y && implb p q.
Definition sum_of (s t : signs) := let (n, z, p) := s in let (m, y, q) := t in
  let mixed := n && q || p && m in
  Signs (n && (m || y) || z && m || mixed) (z && y || mixed) (p && (q || y) || z && q || mixed).
Definition product_of (s t : signs) := let (n, z, p) := s in let (m, y, q) := t in
  Signs (n && q || p && m) (z && (m || y || q) || y && (n || p)) (p && q || n && m).

Ltac open_signs :=
  repeat match goal with H : has _ _ |- _ => destruct H end;
  repeat match goal with s : signs |- _ => destruct s as [[] [] []]; try discriminate end.
Ltac pick_sign x :=
  destruct (Rtotal_order x 0) as [?|[?|?]]; [apply is_negative|apply is_null|apply is_positive];
  first [assumption | reflexivity | exfalso; nra].
Ltac by_signs := intros; open_signs; match goal with |- has _ ?x => pick_sign x end.

Lemma has_any x : has Any x. Proof. by_signs. Qed.
Lemma has_gap s a b : holds s a b -> has s (a - b).
Proof. destruct s as [[] [] []]; simpl; by_signs. Qed.
Lemma gap_has {s a b} : has s (a - b) -> holds s a b.
Proof. intros; open_signs; simpl; auto; lra. Qed.
Lemma finite_ends (a b : R) : a < b -> Rbar_lt a b.
Proof. easy. Qed.
Lemma has_order s x : holds s x 0 -> has s x.
Proof. rewrite <- (Rminus_0_r x) at 2. apply has_gap. Qed.
Lemma order_has {s x} : has s x -> holds s x 0.
Proof. intros. apply gap_has. now rewrite Rminus_0_r. Qed.
Lemma has_weaker {s x} t : has s x -> among s t = true -> has t x.
Proof. by_signs. Qed.
Lemma has_equal {s x y} : x = y -> has s y -> has s x. Proof. now intros ->. Qed.
Lemma has_both {s t x} : has s x -> has t x -> has (common s t) x. Proof. by_signs. Qed.
Lemma has_never {x} P : has Never x -> P.
Proof. intros H. exfalso. exact (order_has H). Qed.
Lemma has_others s x : (has s x -> False) -> has (others s) x.
Proof.
  destruct s as [n z p]. intros H.
  destruct (Rtotal_order x 0) as [?|[?|?]];
    [apply is_negative; destruct n|apply is_null; destruct z|apply is_positive; destruct p];
    auto; elim H; now constructor.
Qed.
Lemma by_cases s x (P : Prop) : (has s x -> P) -> (has (others s) x -> P) -> P.
Proof. destruct (Classical_Prop.classic (has s x)); auto using has_others. Qed.
Lemma absurd_sum {x} : has Positive x -> x = 0 -> False.
Proof. intros; open_signs; try discriminate; lra. Qed.

Lemma has_number n : has (match n with Z0 => Null | Zpos _ => Positive | _ => Negative end) (IZR n).
Proof. destruct n; apply has_order; simpl; auto; now apply IZR_lt. Qed.
Lemma has_pi : has Positive PI. Proof. apply has_order, PI_RGT_0. Qed.
Lemma has_opp {s x} : has s x -> has (opposite s) (- x). Proof. by_signs. Qed.
Lemma has_add {s t x y} : has s x -> has t y -> has (sum_of s t) (x + y). Proof. by_signs. Qed.
Lemma has_mul {s t x y} : has s x -> has t y -> has (product_of s t) (x * y). Proof. by_signs. Qed.
Lemma has_inv {s x} : has s x -> has s (/ x).
Proof.
  intros [H|H ->|H]; [apply is_negative|apply is_null|apply is_positive];
    auto using Rinv_lt_0_compat, Rinv_0. now apply Rinv_0_lt_compat.
Qed.
Lemma has_even_power {s x} n : has s x -> has (size s) (x ^ (S n * 2)).
Proof.
  rewrite Nat.mul_comm, pow_mult. intros H.
  destruct (Req_dec x 0) as [->|N].
  - apply is_null; [|simpl; ring]. open_signs; auto; lra.
  - apply is_positive; [|apply pow_lt; nra]. open_signs; auto; lra.
Qed.
Lemma has_odd_power {s x} n : has s x -> has s (x ^ S (n * 2)).
Proof.
  simpl. rewrite Nat.mul_comm, pow_mult. intros H.
  assert (x <> 0 -> 0 < (x ^ 2) ^ n) as P by (intros; apply pow_lt; nra).
  destruct H; [apply is_negative|apply is_null|apply is_positive]; auto;
    try (subst; ring); specialize (P ltac:(lra)); nra.
Qed.
Lemma has_exp x : has Positive (exp x). Proof. apply has_order, exp_pos. Qed.
Lemma has_abs {s x} : has s x -> has (size s) (Rabs x).
Proof. unfold Rabs. destruct Rcase_abs; by_signs. Qed.
Lemma has_sqrt {s x} : has s x -> has (if among s Positive then Positive else Nonnegative) (sqrt x).
Proof.
  intros H. destruct (among s Positive) eqn:W; apply has_order.
  - exact (sqrt_lt_R0 _ (order_has (has_weaker _ H W))).
  - apply Rle_ge, sqrt_pos.
Qed.

(** An increasing function keeps the sign of a difference. *)
Lemma has_increase (f : R -> R) {s x y} :
  (x < y -> f x < f y) -> (y < x -> f y < f x) -> has s (x - y) -> has s (f x - f y).
Proof.
  intros A B [H|H|H]; [apply is_negative|apply is_null|apply is_positive]; auto;
    [|replace x with y by lra|]; lra.
Qed.
Lemma exp_order {s x y} : has s (x - y) -> has s (exp x - exp y).
Proof. apply has_increase; apply exp_increasing. Qed.
Lemma atan_order {s x y} : has s (x - y) -> has s (atan x - atan y).
Proof. apply has_increase; apply atan_increasing. Qed.
Lemma ln_order {s x y} : has Positive x -> has Positive y -> has s (x - y) -> has s (ln x - ln y).
Proof. intros X%order_has Y%order_has. apply has_increase; now apply ln_increasing. Qed.
Lemma exp_tangent {s x} : has s x -> has (size s) (exp x - (1 + x)).
Proof.
  destruct (Req_dec x 0) as [->|N%exp_ineq1]; [rewrite exp_0; by_signs|].
  intros H. apply is_positive; [|lra]. open_signs; auto; subst; rewrite exp_0 in N; lra.
Qed.
Lemma ln_tangent {s x} : has Positive x -> has s (x - 1) -> has (size s) (x - (1 + ln x)).
Proof.
  intros X H. rewrite <- (exp_ln x (order_has X)) at 1. apply exp_tangent.
  rewrite <- (Rminus_0_r (ln x)), <- ln_1. exact (ln_order X (has_number 1) H).
Qed.
Lemma sqrt_order {s x y} : has Nonnegative x -> has Nonnegative y -> has s (x - y) -> has s (sqrt x - sqrt y).
Proof.
  intros X%order_has Y%order_has. simpl in *. apply has_increase; intros; apply sqrt_lt_1_alt; lra.
Qed.
Lemma has_through (f : R -> R) {s x} : f 0 = 0 ->
  (has s (x - 0) -> has s (f x - f 0)) -> has s x -> has s (f x).
Proof. intros ->. now rewrite !Rminus_0_r. Qed.
Lemma has_atan {s x} : has s x -> has s (atan x). Proof. exact (has_through atan atan_0 atan_order). Qed.
Lemma has_ln {s x} : has Positive x -> has s (x - 1) -> has s (ln x).
Proof. intros X H. rewrite <- (Rminus_0_r (ln x)), <- ln_1. exact (ln_order X (has_number 1) H). Qed.
Lemma abs_bound x : has Nonnegative (Rabs x - x) /\ has Nonnegative (Rabs x + x).
Proof. unfold Rabs. destruct Rcase_abs; split; by_signs. Qed.
Lemma sin_bounds x : has Nonnegative (1 - sin x) /\ has Nonnegative (1 + sin x).
Proof. destruct (SIN_bound x). split; by_signs. Qed.
Lemma cos_bounds x : has Nonnegative (1 - cos x) /\ has Nonnegative (1 + cos x).
Proof. destruct (COS_bound x). split; by_signs. Qed.
Lemma atan_bounds x : has Positive (PI / 2 - atan x) /\ has Positive (PI / 2 + atan x).
Proof. destruct (atan_bound x). split; by_signs. Qed.

(** Equations between real numbers. *)
Lemma same (x : R) : x = x. Proof. reflexivity. Qed.
Lemma add_eq {a b c d} : a = b -> c = d -> a + c = b + d. Proof. congruence. Qed.
Lemma mul_eq {a b c d} : a = b -> c = d -> a * c = b * d. Proof. congruence. Qed.
Lemma opp_eq {a b} : a = b -> - a = - b. Proof. congruence. Qed.
Lemma inv_eq {a b} : a = b -> / a = / b. Proof. congruence. Qed.
Lemma pow_eq {a b} n : a = b -> a ^ n = b ^ n. Proof. congruence. Qed.
Lemma apply_eq {T} {f g : R -> T} {a b} : f = g -> a = b -> f a = g b. Proof. congruence. Qed.
Lemma plus_null {a b z} : has Null z -> a = b + z -> a = b.
Proof. intros Z%order_has. simpl in Z. lra. Qed.
Lemma null_times {z} c : has Null z -> has Null (z * c).
Proof. intros Z. exact (has_mul Z (has_any c)). Qed.
Lemma factor_nonzero {u p q} : has Nonzero u -> u = p * q -> has Nonzero p.
Proof. intros U%order_has ->. apply has_order. simpl in *. intros ->. lra. Qed.
Lemma nonzero {x} : has Nonzero x -> x <> 0. Proof. exact order_has. Qed.
Lemma power_nonzero {x} n : has Nonzero x -> has Nonzero (x ^ n).
Proof. intros X%nonzero. now apply has_order, pow_nonzero. Qed.

Lemma exp_add {a b x y} : exp a = x -> exp b = y -> exp (a + b) = x * y.
Proof. rewrite exp_plus. congruence. Qed.
Lemma exp_opp {a x} : exp a = x -> exp (- a) = / x.
Proof. rewrite exp_Ropp. congruence. Qed.
Lemma exp_times {a x} n : exp a = x -> exp (IZR (Z.of_nat n) * a) = x ^ n.
Proof.
  intros <-. rewrite <- INR_IZR_INZ, <- Rpower_pow by apply exp_pos.
  unfold Rpower. now rewrite ln_exp.
Qed.

(** The logarithm of an absolute value splits over products, whatever their signs. *)
Definition log_size (x : R) : R := ln (Rabs x).
Lemma log_of_positive {x} : has Positive x -> ln x = log_size x.
Proof. intros H%order_has. unfold log_size. now rewrite Rabs_pos_eq by now left. Qed.
Lemma has_log_size {s x} : has Positive x -> has s (x - 1) -> has s (log_size x).
Proof. intros X. rewrite <- (log_of_positive X). now apply has_ln. Qed.
Lemma log_one : log_size 1 = 0. Proof. unfold log_size. now rewrite Rabs_R1, ln_1. Qed.
Lemma log_mul {a b x y} :
  has Nonzero a -> has Nonzero b -> log_size a = x -> log_size b = y -> log_size (a * b) = x + y.
Proof.
  intros A%nonzero B%nonzero <- <-. unfold log_size.
  rewrite Rabs_mult. apply ln_mult; now apply Rabs_pos_lt.
Qed.
Lemma log_opp {a x} : log_size a = x -> log_size (- a) = x.
Proof. unfold log_size. now rewrite Rabs_Ropp. Qed.
Lemma log_inv {a x} : has Nonzero a -> log_size a = x -> log_size (/ a) = - x.
Proof. intros A%nonzero <-. unfold log_size. rewrite Rabs_inv. now apply ln_Rinv, Rabs_pos_lt. Qed.
Lemma log_pow {a x} n : has Nonzero a -> log_size a = x -> log_size (a ^ n) = IZR (Z.of_nat n) * x.
Proof.
  intros A%nonzero <-. unfold log_size. rewrite <- RPow_abs, <- INR_IZR_INZ.
  now apply ln_pow, Rabs_pos_lt.
Qed.
Lemma log_exp a : log_size (exp a) = a.
Proof. rewrite <- (log_of_positive (has_exp a)). apply ln_exp. Qed.
Lemma exp_log {a} : has Nonzero a -> exp (log_size a) = Rabs a.
Proof. intros A%nonzero. now apply exp_ln, Rabs_pos_lt. Qed.
Lemma exp_half_log {a} : has Nonzero a -> exp (log_size a / 2) = sqrt (Rabs a).
Proof.
  intros A%nonzero. rewrite <- Rpower_sqrt by now apply Rabs_pos_lt.
  unfold Rpower, log_size. f_equal. lra.
Qed.
Lemma log_sqrt {a} : has Positive a -> log_size (sqrt a) = log_size a / 2.
Proof.
  intros A. rewrite <- (log_exp (log_size a / 2)), (exp_half_log (has_weaker Nonzero A eq_refl)).
  now rewrite Rabs_pos_eq by (left; exact (order_has A)).
Qed.
Lemma root_of_positive {x} q : has Positive x -> root_power x q = exp (q * ln x).
Proof. intros X%order_has. unfold root_power. destruct Req_EM_T; [simpl in X; lra|easy]. Qed.

Lemma root_squared {a} : has Nonnegative a -> has Null (sqrt a ^ 2 - a).
Proof. intros A%order_has. apply has_gap, pow2_sqrt, Rge_le, A. Qed.
Lemma root_is {a r} : has Nonnegative r -> a = r ^ 2 -> sqrt a = r.
Proof. intros H%order_has ->. apply sqrt_pow2, Rge_le, H. Qed.
Lemma abs_squared a : has Null (Rabs a ^ 2 - a ^ 2).
Proof. apply has_gap, pow2_abs. Qed.
Lemma abs_of_nonnegative {a} : has Nonnegative a -> Rabs a = a.
Proof. intros H%order_has. now apply Rabs_right. Qed.
Lemma abs_of_nonpositive {a} : has Nonpositive a -> Rabs a = - a.
Proof. intros H%order_has. now apply Rabs_left1. Qed.
Lemma max_by_abs a b : Rmax a b = (a + b + Rabs (a - b)) / 2.
Proof. unfold Rmax, Rabs. destruct Rle_dec, Rcase_abs; lra. Qed.
Lemma min_by_abs a b : Rmin a b = (a + b - Rabs (a - b)) / 2.
Proof. unfold Rmin, Rabs. destruct Rle_dec, Rcase_abs; lra. Qed.
Lemma pythagoras a : has Null (cos a ^ 2 - (1 - sin a ^ 2)).
Proof. apply has_gap. simpl. generalize (sin2_cos2 a). unfold Rsqr. lra. Qed.

Lemma range_upwards {a b x} :
  has Nonnegative (b - a) -> between a b x -> has Nonnegative (x - a) /\ has Nonnegative (b - x).
Proof.
  intros H%order_has. simpl in H. unfold between. rewrite Rmin_left, Rmax_right by lra.
  split; apply has_order; simpl; lra.
Qed.
Lemma between_swap {a b x} : between a b x -> between b a x.
Proof. unfold between. now rewrite Rmin_comm, Rmax_comm. Qed.
Ltac ranges := unfold between, Rmin, Rmax in *; repeat destruct Rle_dec; try lra.
