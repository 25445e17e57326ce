(** Leibniz's rule for an improper integral whose derivative is dominated. *)

From Pseudostable Require Export Iterated.

Lemma continuous_second {df : R -> R -> R} {s x} :
  continuous (fun z : R * R => df (fst z) (snd z)) (s, x) -> continuous (df s) x.
Proof.
  intros C P [d H]%C. exists d. intros y Y. apply (H (s, y)). split; [apply ball_center|exact Y].
Qed.

Lemma under_bound {f g a b} c : Rbar_lt a b -> converges g a b ->
  (forall x, inside a b x -> continuous f x /\ Rabs (f x) <= c * g x) -> converges f a b.
Proof.
  intros L [v G] H. apply (comparison f (fun x => c * g x)); [auto|eexists; exact (converges_scale c G)|].
  intros x [C B%Rabs_le_between]%H. split; [auto|split; apply has_order; simpl; lra].
Qed.

Lemma dominated_converges {df p a b} : Rbar_lt a b -> dominated df p a b -> converges (df p) a b.
Proof.
  intros L [bound [B D%locally_singleton]]. apply (under_bound 1 L B). intros x [C S]%D.
  split; [exact (continuous_second C)|lra].
Qed.

Section Dominated.
Context (f df : R -> R -> R) (bound : R -> R) (a b : Rbar) (low high : R).
Hypotheses (Range : Rbar_lt a b) (Bound : converges bound a b).
Hypothesis Near : forall s x, low < s < high -> inside a b x ->
  (continuous (fun z : R * R => df (fst z) (snd z)) (s, x) /\ Rabs (df s x) <= bound x) /\
  continuous (f s) x /\ derives (fun u => f u x) s (df s x).

Lemma change_is {p s x} : low < p < high -> low < s < high -> inside a b x ->
  exists c, between p s c /\ f s x - f p x = df c x * (s - p).
Proof.
  intros P S X. assert (forall c, between p s c -> derives (fun u => f u x) c (df c x)) as D.
  { intros c C. apply Near; [ranges|auto]. }
  apply (MVT_gen (fun u => f u x) p s (fun u => df u x)); intros c C.
  - apply D. unfold between. lra.
  - apply continuity_pt_filterlim, (derives_continuous (D c C)).
Qed.

Lemma slope_converges s : low < s < high -> converges (df s) a b.
Proof.
  intros S. apply (under_bound 1 Range Bound). intros x X. destruct (Near s x S X) as [[C B] _].
  split; [exact (continuous_second C)|lra].
Qed.

Lemma all_converge p s : low < p < high -> low < s < high -> converges (f p) a b -> converges (f s) a b.
Proof.
  intros P S [v V]. destruct (@under_bound (fun x => f s x + -1 * f p x) bound a b (Rabs (s - p))) as [w W]; auto.
  - intros x X. split; [apply continuous_sum; now apply Near|]. destruct (change_is P S X) as [c [C E]].
    replace (f s x + -1 * f p x) with (df c x * (s - p)) by lra. rewrite Rabs_mult, Rmult_comm.
    apply Rmult_le_compat_l; [apply Rabs_pos|]. apply Near; [ranges|auto].
  - eexists. refine (converges_ext _ Range _ (converges_add V W)). intros. ring.
Qed.

Lemma dominated_derives p : low < p < high -> converges (f p) a b ->
  derives (fun s => Improper (f s) a b) p (Improper (df p) a b).
Proof.
  intros P Fp. apply is_derive_Reals. intros e E. destruct (ends_in_order Range) as [m [Low High]].
  destruct (settles_both Bound) as [Start End].
  destruct (Start (e / 10) ltac:(lra)) as [Q [HQ SQ]], (End (e / 10) ltac:(lra)) as [S [HS SS]].
  destruct (somewhere (both HQ Low)) as [x0 [Q0 [X0 Xm]]], (somewhere (both HS High)) as [y0 [S0 [Y0 Ym]]].
  set (small := e / 10 / (y0 - x0)). assert (0 < small) as Small by (apply Rdiv_lt_0_compat; lra).
  assert (eventually (around p) (fun s => forall x, between x0 y0 x -> Rabs (df s x - df p x) <= 2 * small)) as Tube.
  { apply (in_a_tube (P := fun z => Rabs (df (fst z) (snd z) - df p (snd z)) <= 2 * small)).
    intros x X%(inside_between X0 Y0). destruct (Near p x P X) as [[C _] _].
    destruct (C _ (locally_ball _ (mkposreal _ Small))) as [d D].
    apply (Filter_prod _ _ _ _ _ (locally_ball p d) (locally_ball x d)). intros s y Bs By.
    assert (Rabs (df s y - df p x) < small) by exact (D (s, y) (conj Bs By)).
    assert (Rabs (df p y - df p x) < small) by exact (D (p, y) (conj (ball_center p d) By)). simpl. split_Rabs; lra. }
  destruct (both Tube (both (F := around p) (open_gt low p (proj1 P)) (open_lt high p (proj2 P)))) as [d D].
  exists d. intros h H Close. assert (forall c, between p (p + h) c -> ball p d c) as Within.
  { intros c C. change (Rabs (c - p) < d). ranges; split_Rabs; lra. }
  assert (low < p + h < high) as Ph by (apply D, Within; ranges).
  set (rest x := / h * (f (p + h) x + -1 * f p x) + -1 * df p x).
  assert (forall x, inside a b x -> Rabs (rest x) <= 2 * bound x /\ (between x0 y0 x -> Rabs (rest x) <= 2 * small)) as Rest.
  { intros x X. destruct (change_is P Ph X) as [c [[T C]%Within%D Change]].
    replace (rest x) with (df c x - df p x) by (unfold rest; replace (f (p + h) x) with (f p x + df c x * h) by lra; now field).
    split; [|apply T]. destruct (Near c x C X) as [[_ B1] _], (Near p x P X) as [[_ B2] _]. clear - B1 B2. split_Rabs; lra. }
  assert (forall x, inside a b x -> continuous rest x) as C.
  { intros x X. apply continuous_sum; [apply continuous_times, continuous_sum|apply continuous_second]; now apply Near. }
  pose proof (converges_add (converges_scale (/ h) (converges_add (converges_itself (all_converge p _ P Ph Fp))
    (converges_scale (-1) (converges_itself Fp)))) (converges_scale (-1) (converges_itself (slope_converges p P)))) as Whole.
  destruct (converges_close (f := rest) (e / 10) Whole ltac:(lra)) as [Q' [S' [HQ' [HS' K]]]].
  destruct (somewhere (both HQ' (both HQ Low))) as [x [Qx' [Qx [X _]]]], (somewhere (both HS' (both HS High))) as [y [Sy' [Sy [Y _]]]].
  specialize (K x y Qx' Sy'). destruct (SQ x x0 Qx Q0) as [u [U Su]], (SS y0 y S0 Sy) as [w [W Sw]].
  pose proof (integrates_inside C X X0) as I1. pose proof (integrates_inside C X0 Y0) as I2. pose proof (integrates_inside C Y0 Y) as I3.
  rewrite (integral_is (integrates_on (integrates_on I1 I2) I3)) in K.
  pose proof (no_larger I1 (integrates_scale 2 U) (fun z Z => proj1 (Rest z (inside_between X X0 Z)))) as B1.
  pose proof (no_larger I3 (integrates_scale 2 W) (fun z Z => proj1 (Rest z (inside_between Y0 Y Z)))) as B3.
  pose proof (norm_RInt_le_const_abs rest _ _ _ _ (fun z Z => proj2 (Rest z (inside_between X0 Y0 Z)) Z) I2) as B2.
  change (Rabs (Integral rest x0 y0) <= Rabs (y0 - x0) * (2 * small)) in B2.
  replace (Rabs (y0 - x0) * (2 * small)) with (e / 5) in B2 by (unfold small; rewrite Rabs_pos_eq by lra; field; lra).
  rewrite Rabs_mult, (Rabs_pos_eq 2) in B1, B3 by lra. clear - K B1 B2 B3 Su Sw E.
  apply Rabs_def2 in K. apply Rabs_le_between in B2.
  assert (Rabs (Integral rest x x0) < e / 5) as A1%Rabs_def2 by lra.
  assert (Rabs (Integral rest y0 y) < e / 5) as A3%Rabs_def2 by lra. apply Rabs_def1; lra.
Qed.
End Dominated.

Theorem under_the_improper_integral f {df p a b} : Rbar_lt a b -> dominated df p a b -> converges (f p) a b ->
  eventually (around p) (fun s => forall x, inside a b x -> continuous (f s) x /\ derives (fun u => f u x) s (df s x)) ->
  eventually (around p) (fun s => converges (f s) a b /\ converges (df s) a b /\
    derives (fun u => Improper (f u) a b) s (Improper (df s) a b)).
Proof.
  intros L [bound [B D]] C H. destruct (both (F := around p) D H) as [[d Pos] K].
  assert (forall s x, p - d < s < p + d -> inside a b x ->
    (continuous (fun z : R * R => df (fst z) (snd z)) (s, x) /\ Rabs (df s x) <= bound x) /\
    continuous (f s) x /\ derives (fun u => f u x) s (df s x)) as Near.
  { intros s x S X. destruct (K s) as [K1 K2]; [change (Rabs (s - p) < d); split_Rabs; lra|exact (conj (K1 x X) (K2 x X))]. }
  exists (mkposreal d Pos). intros s S. change (Rabs (s - p) < d) in S. apply Rabs_lt_between' in S.
  pose proof (all_converge f df bound a b _ _ L B Near p s ltac:(lra) S C) as There.
  refine (conj There (conj _ _));
    [exact (slope_converges f df bound a b _ _ L B Near s S)|exact (dominated_derives f df bound a b _ _ L B Near s S There)].
Qed.
