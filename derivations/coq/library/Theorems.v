(** The theorems of analysis behind the rules: intermediate and mean values, and l'Hôpital. *)

From Coq Require Import ClassicalEpsilon Ranalysis5.
From Pseudostable Require Export Unknowns.

Definition is_zero_of (f : R -> R) (a b : Rbar) (x : R) : Prop := inside a b x /\ f x = 0.

Lemma zero_exists {f a b x} : is_zero_of f a b x -> is_zero_of f a b (some_zero f a b).
Proof. intros H. apply (epsilon_spec _ (is_zero_of f a b)). now exists x. Qed.
Lemma inside_above {a : R} {b x} : inside a b x -> has Positive (x - a).
Proof. intros [H _]. now apply has_gap. Qed.
Lemma inside_below {a} {b : R} {x} : inside a b x -> has Positive (b - x).
Proof. intros [_ H]. now apply has_gap. Qed.
Lemma inside_between {a b x y z} : inside a b x -> inside a b y -> between x y z -> inside a b z.
Proof. unfold inside. destruct a, b; simpl; intros [] [] B; split; auto; ranges. Qed.

Lemma ends_in_order {a b} : Rbar_lt a b ->
  exists m, eventually (from_above a) (fun x => inside a b x /\ x < m)
    /\ eventually (from_below b) (fun x => inside a b x /\ m < x).
Proof.
  intros L. assert (exists m : R, inside a b m) as [m [A B]].
  { unfold inside. destruct a as [a| |], b as [b| |]; simpl in *; try easy;
      [exists ((a + b) / 2)|exists (a + 1)|exists (b - 1)|exists 0]; lra. }
  exists m. split.
  - pose proof (tends_above a _ (open_Rbar_lt' a m A)) as E. unfold filtermap in E.
    assert (eventually (from_above a) (Rbar_lt a)) as S.
    { destruct a; try easy; [now exists (mkposreal 1 Rlt_0_1)|now exists 0]. }
    apply (whence _ (both S E)). intros x [X Y]. repeat split; auto. now apply Rbar_lt_trans with m.
  - pose proof (tends_below b _ (open_Rbar_gt' b m B)) as E. unfold filtermap in E.
    assert (eventually (from_below b) (fun x : R => Rbar_lt x b)) as S.
    { destruct b; try easy; [now exists (mkposreal 1 Rlt_0_1)|now exists 0]. }
    apply (whence _ (both S E)). intros x [X Y]. repeat split; auto. now apply Rbar_lt_trans with m.
Qed.

Lemma sign_change {f a b} : a < b -> continuous_on f a b -> f a < 0 < f b -> exists z, between a b z /\ f z = 0.
Proof.
  intros L C [A B]. destruct (IVT_interv f a b) as [z [Z E]]; auto.
  - intros x X. apply continuity_pt_filterlim, C. ranges.
  - exists z. split; [ranges|auto].
Qed.

Theorem intermediate_value f a b up : Rbar_lt a b -> (forall x, inside a b x -> continuous f x) ->
  eventually (from_above a) (fun x => has (towards (negb up)) (f x)) ->
  eventually (from_below b) (fun x => has (towards up) (f x)) ->
  is_zero_of f a b (some_zero f a b).
Proof.
  intros [m [A B]]%ends_in_order C S T.
  destruct (somewhere (both A S)) as [x [[X Xm] Fx%order_has]].
  destruct (somewhere (both B T)) as [y [[Y Ym] Fy%order_has]].
  destruct (@sign_change (fun z => (if up then 1 else -1) * f z) x y) as [z [Z E]].
  - lra.
  - intros z Z. exact (tends_mul (tends_const (around z) _) (C z (inside_between X Y Z))).
  - destruct up; simpl in *; lra.
  - apply (zero_exists (x := z)). split; [exact (inside_between X Y Z)|destruct up; lra].
Qed.

Lemma mean_slope {f a b} : a < b -> (forall x, between a b x -> differentiable f x) ->
  exists c, a < c < b /\ f b - f a = Derive f c * (b - a).
Proof.
  intros L D. destruct (MVT_cor2 f (Derive f) a b L) as [c [E C]]; [|now exists c].
  intros x X. apply is_derive_Reals, derives_itself, D. ranges.
Qed.

Theorem rolle F f (a b : R) : a < b -> (forall x, between a b x -> differentiable F x) ->
  (forall x, inside a b x -> Derive F x = f x) -> F a = F b -> is_zero_of f a b (some_zero f a b).
Proof.
  intros L D E Ends. destruct (mean_slope L D) as [c [C M]].
  apply (zero_exists (x := c)). split; [exact C|]. rewrite <- (E c C). nra.
Qed.

Theorem mean_value {s w} f (a b : R) : has w (b - a) -> among w Nonnegative = true ->
  (forall x, between a b x -> differentiable f x) -> (forall x, inside a b x -> has s (Derive f x)) ->
  has (if may_be_zero w then let (n, _, p) := s in Signs n true p else s) (f b - f a).
Proof.
  intros [H|H E|H L] W D S.
  - destruct w as [[] [] []]; discriminate.
  - replace b with a by lra. rewrite H. destruct s. apply is_null; [easy|ring].
  - destruct (@mean_slope f a b) as [c [C ->]]; [lra|auto|].
    apply (has_weaker _ (has_mul (S c C) (has_order Positive _ L))).
    now destruct (may_be_zero w), s as [[] [] []].
Qed.

Lemma falls_through_zero {f x d} : derives f x d -> d < 0 -> f x = 0 ->
  eventually (around x) (fun y => y <> x -> f y * (y - x) < 0).
Proof.
  intros H%is_derive_Reals D Z. destruct (H (- d)) as [e E]; [lra|]. exists e. intros y Y N.
  specialize (E (y - x) ltac:(lra) Y). change R in y. replace (x + (y - x)) with y in E by ring.
  replace (f y * (y - x)) with ((f y - f x) / (y - x) * (y - x) ^ 2) by (rewrite Z; field; lra).
  assert (0 < (y - x) ^ 2) by (apply pow2_gt_0; lra). apply Rabs_def2 in E. nra.
Qed.

(** A function that is not positive at first, and falls wherever it is 0, is negative later. *)
Theorem barrier f a b : a < b -> has Nonpositive (f a) ->
  (forall x, between a b x -> differentiable f x /\ (has Null (f x) -> has Negative (Derive f x))) ->
  has Negative (f b).
Proof.
  intros L A%order_has H. apply has_order. simpl in *.
  assert (forall x, a <= x <= b -> exists d, 0 < d /\ forall y, x - d < y < x + d ->
    (f x <= 0 -> x < y -> f y < 0) /\ (0 <= f x -> y < x -> 0 < f y)) as Local.
  { intros x X. destruct (H x ltac:(ranges)) as [D%derives_itself Z].
    enough (eventually (around x) (fun y => (f x <= 0 -> x < y -> f y < 0) /\ (0 <= f x -> y < x -> 0 < f y)))
      as [d E].
    { exists d. split; [apply cond_pos|]. intros y Y. apply E. change (Rabs (y - x) < d). split_Rabs; lra. }
    destruct (Req_dec (f x) 0) as [E|N%Rabs_pos_lt].
    - apply (whence _ (falls_through_zero D (order_has (Z (has_order Null _ E))) E)).
      intros y Y. split; intros _ O; specialize (Y ltac:(lra)); nra.
    - apply (whence _ (tends_close (F := around x) _ (derives_continuous D) N)).
      intros y Y. split_Rabs; lra. }
  set (reach y := y <= b /\ forall x, a < x <= y -> f x < 0).
  assert (reach a) as Start by (split; intros; lra).
  destruct (completeness reach) as [m [Up Least]]; [exists b; now intros y []|now exists a|].
  assert (a <= m <= b) as M by (split; [now apply Up|apply Least; now intros y []]).
  assert (forall x, a < x < m -> f x < 0) as Before.
  { intros x X. apply Rnot_le_lt. intros P. enough (m <= x) by lra.
    apply Least. intros y [_ Y]. apply Rnot_lt_le. intros O. specialize (Y x). lra. }
  destruct (Local m M) as [d [D E]].
  assert (a < m -> f m < 0) as There.
  { intros O. apply Rnot_le_lt. intros P. set (y := Rmax ((a + m) / 2) (m - d / 2)).
    assert (a < y < m /\ m - d < y) as Y by (unfold y; ranges).
    specialize (Before y). specialize (E y). lra. }
  assert (f m <= 0) as Fm by (destruct (Req_dec a m) as [<-|]; lra).
  assert (Rmin b (m + d / 2) <= m) as End.
  { apply Up. split; [apply Rmin_l|]. intros x X.
    destruct (Rtotal_order x m) as [O|[->|O]]; [apply Before|apply There|apply E]; ranges. }
  replace b with m by ranges. apply There. ranges.
Qed.

(** Between any two points that are close enough, all points are close enough. *)
Definition one_sided (F : motion R) : Prop := forall P, eventually F P ->
  exists Q, eventually F Q /\ forall x y z, Q x -> Q y -> between x y z -> P z.

Lemma one_sided_at_infinity up : one_sided {| eventually := Rbar_locally (infinite up) |}.
Proof.
  destruct up; intros P [M H]; [exists (Rlt M)|exists (Rgt M)];
    (split; [now exists M|intros x y z X Y Z; apply H; ranges]).
Qed.
Lemma above_one_sided p : one_sided (from_above p).
Proof.
  destruct p as [p| |]; [|exact (one_sided_at_infinity true)|exact (one_sided_at_infinity false)].
  intros P [d H]. exists (fun x => p < x < p + d). split.
  - exists d. intros x X O. change (Rabs (x - p) < d) in X. split_Rabs; lra.
  - intros x y z X Y Z. apply H; [change (Rabs (z - p) < d); split_Rabs|]; ranges.
Qed.
Lemma below_one_sided p : one_sided (from_below p).
Proof.
  destruct p as [p| |]; [|exact (one_sided_at_infinity true)|exact (one_sided_at_infinity false)].
  intros P [d H]. exists (fun x => p - d < x < p). split.
  - exists d. intros x X O. change (Rabs (x - p) < d) in X. split_Rabs; lra.
  - intros x y z X Y Z. apply H; [change (Rabs (z - p) < d); split_Rabs|]; ranges.
Qed.

Section LHopital.
Context {F : motion R} {v : R} (f g df dg : R -> R) (Side : one_sided F).
Hypothesis Slopes : eventually F (fun x =>
  derives f x (df x) /\ derives g x (dg x) /\ has Nonzero (dg x) /\ has Nonzero (g x)).
Hypothesis Ratio : tends F (fun x => df x / dg x) v.

(** Cauchy's mean value theorem, close to the point. *)
Lemma changes_in_step e : 0 < e -> exists Q, eventually F Q /\ forall x y, Q x -> Q y ->
  g x <> 0 /\ Rabs ((f x - v * g x) - (f y - v * g y)) <= e * Rabs (g x - g y).
Proof.
  intros E. destruct (Side _ (both Slopes (tends_close e Ratio E))) as [Q [HQ H]].
  exists Q. split; auto. intros x y X Y. split; [apply nonzero, (H x x x); auto; ranges|].
  set (A := f x - f y). set (B := g x - g y).
  assert (forall c, between y x c -> derives (fun z => B * f z + - A * g z) c (B * df c + - A * dg c)) as D.
  { intros c C. apply derives_add; apply derives_after, (H y x c); auto. }
  destruct (MVT_gen (fun z => B * f z + - A * g z) y x (fun c => B * df c + - A * dg c)) as [c [C M]].
  - intros c C. apply D. unfold between. lra.
  - intros c C. apply continuity_pt_filterlim, (derives_continuous (D c C)).
  - destruct (H y x c Y X C) as [[_ [_ [N%nonzero _]]] Near].
    replace (f x - v * g x - (f y - v * g y)) with ((df c / dg c - v) * B).
    + rewrite Rabs_mult. pose proof (Rabs_pos B). nra.
    + destruct (Req_dec x y) as [->|O]; [unfold B; ring|].
      assert (B * df c + - A * dg c = 0) as Z.
      { apply Rmult_eq_reg_r with (x - y); [rewrite <- M; unfold A, B; ring|lra]. }
      apply Rmult_eq_reg_r with (dg c); auto. field_simplify; auto. unfold A, B in *. lra.
Qed.

Lemma ratio_close x e : g x <> 0 -> Rabs (f x - v * g x) < e * Rabs (g x) -> Rabs (f x / g x - v) < e.
Proof.
  intros N H. replace (f x / g x - v) with ((f x - v * g x) / g x) by now field.
  rewrite Rabs_div, Rlt_div_l; auto. now apply Rabs_pos_lt.
Qed.

Theorem lhopital_null : tends F f 0 -> tends F g 0 -> tends F (fun x => f x / g x) v.
Proof.
  intros A B. apply close_tends. intros e E.
  destruct (changes_in_step (e / 4)) as [Q [HQ H]]; [lra|]. apply (whence _ HQ). intros x X.
  destruct (H x x X X) as [N _]. apply ratio_close; auto. apply Rabs_pos_lt in N.
  assert (tends F (fun y => f y - v * g y) 0) as C.
  { apply (tends_value (tends_add A (tends_opp (tends_mul (tends_const F v) B)))). ring. }
  destruct (somewhere (both HQ (both (tends_close _ B N) (tends_close (e / 4 * Rabs (g x)) C ltac:(nra)))))
    as [y [Y [G K]]].
  destruct (H x y X Y) as [_ M]. rewrite Rminus_0_r in G, K.
  assert (Rabs (g x - g y) <= 2 * Rabs (g x)) by (clear - G; split_Rabs; lra).
  pose proof (Rabs_triang_inv (f x - v * g x) (f y - v * g y)). nra.
Qed.

Theorem lhopital_infinite up : tends F g (infinite up) -> tends F (fun x => f x / g x) v.
Proof.
  intros B. apply close_tends. intros e E.
  destruct (changes_in_step (e / 2)) as [Q [HQ H]]; [lra|]. destruct (somewhere HQ) as [y Y].
  set (bound := Rabs (g y) + Rabs (f y - v * g y) / (e / 2)).
  assert (eventually F (fun x => bound < Rabs (g x))) as Large.
  { apply (B (fun z => bound < Rabs z)). destruct up; [exists bound|exists (- bound)]; intros;
      clearbody bound; split_Rabs; lra. }
  apply (whence _ (both HQ Large)). intros x [X G]. destruct (H x y X Y) as [N M].
  apply ratio_close; auto.
  assert (Rabs (f y - v * g y) < (Rabs (g x) - Rabs (g y)) * (e / 2)) by (apply Rlt_div_l; unfold bound in G; lra).
  assert (Rabs (g x - g y) <= Rabs (g x) + Rabs (g y)) by (clear; split_Rabs; lra).
  pose proof (Rabs_triang_inv (f x - v * g x) (f y - v * g y)). nra.
Qed.
End LHopital.
