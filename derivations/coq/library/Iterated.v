(** The order of integration. Over an unbounded triangle, the integrand must be f(x) g(y). *)

From Pseudostable Require Export Tails.

(** Over a bounded region, the two orders are shown to grow alike with it. *)
Lemma stays_put f a b : (forall x, between a b x -> derives f x 0) -> f b = f a.
Proof.
  intros D. enough (f b - f a = (b - a) * 0) by lra. apply (@integrates_alike (fun _ => 0) a b).
  - apply (is_RInt_derive f); [exact D|intros; apply continuous_const].
  - apply (is_RInt_const a b 0).
Qed.

Definition continuous_from (f : R -> R) (a : R) : Prop := forall x, a <= x -> continuous f x.

Lemma past {a x : R} : a < x -> inside a p_infty x. Proof. now split. Qed.

Section From.
Context {f : R -> R} {a : R} (C : continuous_from f a).

Lemma integrates_from x y : a <= x -> a <= y -> integrates f x y (Integral f x y).
Proof. intros X Y. apply integrates_itself, continuous_integrable. intros z Z. apply C. ranges. Qed.

Lemma sum_derives x : a < x -> derives (Integral f a) x (f x).
Proof.
  intros X. apply (is_derive_RInt f _ a); [|apply C; lra].
  apply (whence (F := around x) _ (open_gt a x X)). intros y Y. apply integrates_from; lra.
Qed.

Lemma sum_starts x : a <= x -> tends (from_above x) (Integral f a) (Integral f a x).
Proof.
  intros X. set (g y := f (Rmax a y)).
  assert (forall y, continuous g y) as G.
  { intros y. apply (tends_apply (F := around y) f); [|apply C, Rmax_l]. apply close_tends. intros e E.
    exists (mkposreal e E). intros z Z. change (Rabs (z - y) < e) in Z. change R in z. ranges; split_Rabs; lra. }
  assert (forall y, a <= y -> Integral f a y = Integral g a y) as E.
  { intros y Y. apply RInt_ext. intros z Z. unfold g. f_equal. ranges. }
  rewrite (E x X). apply (tends_ext (g := Integral g a)).
  - apply (whence _ (stays_above x)). intros y Y%order_has. simpl in Y. apply E. lra.
  - apply (tends_apply _ (tends_above x)), (derives_continuous (d := g x)), (is_derive_RInt g _ a); [|apply G].
    apply filter_forall. intros y. apply integrates_itself, continuous_integrable. intros z _. apply G.
Qed.

Lemma sum_ends {v} : converges_to f a p_infty v -> tends (from_below p_infty) (Integral f a) v.
Proof.
  intros H. apply close_tends. intros e E. assert (0 < e / 2) as E2 by lra.
  destruct (converges_close _ H E2) as [Q [S [HQ [HS K]]]].
  destruct (somewhere (both (both HQ (stays_above a)) (tends_close _ (sum_starts a (Rle_refl a)) E2)))
    as [p [[P A%order_has] N]]. simpl in A.
  apply (whence _ (both HS (ex_intro _ a (fun _ Y => Y)))). intros y [Y L]. specialize (K p y P Y).
  rewrite (integral_is (integrates_nothing f a)) in N.
  rewrite (integral_is (integrates_on (integrates_from a p ltac:(lra) ltac:(lra))
    (integrates_from p y ltac:(lra) ltac:(lra)))). split_Rabs; lra.
Qed.

Lemma sum_converges {v : R} x : tends (from_below p_infty) (Integral f a) v -> a <= x ->
  converges_to f x p_infty (v - Integral f a x).
Proof.
  intros L X. apply (by_primitive (Integral f a)); [easy| |now apply sum_starts|auto].
  intros y [Y _]. simpl in Y. split; [apply sum_derives|apply C]; lra.
Qed.

Lemma what_is_left x : converges f a p_infty -> a <= x ->
  Improper f x p_infty = Improper f a p_infty - Integral f a x.
Proof. intros H%converges_itself%sum_ends X. now apply improper_is, sum_converges. Qed.

Lemma sum_rises x y : (forall z, a < z -> 0 <= f z) -> a <= x <= y -> Integral f a x <= Integral f a y.
Proof.
  intros P L. pose proof (integrates_from x y ltac:(lra) ltac:(lra)) as I.
  rewrite (integral_is (integrates_on (integrates_from a x ltac:(lra) ltac:(lra)) I)).
  enough (0 <= Integral f x y) by lra. apply (is_RInt_ge_0 f x y); [lra|auto|intros; apply P; lra].
Qed.
End From.

Section Triangle.
Context (f g : R -> R) (a : R) (Cf : continuous_from f a) (Cg : continuous_from g a).
Hypothesis G : converges g a p_infty.
Let Range : Rbar_lt a p_infty := I.
Let left x := Improper g a p_infty - Integral g a x.

(** By parts, the two orders differ by this product at the far end. *)
Let corner x := Integral f a x * left x.

Lemma corner_moves x : a < x ->
  (derives corner x (f x * left x + -1 * (g x * Integral f a x)) /\
  continuous (fun y => f y * left y) x) /\ continuous (fun y => g y * Integral f a y) x.
Proof.
  intros X. pose proof (sum_derives Cf x X) as F.
  pose proof (derives_add (derives_const (Improper g a p_infty) x) (derives_opp (sum_derives Cg x X))) as L.
  refine (conj (conj _ _) _).
  - apply (derives_value (derives_mul F L)). unfold left. ring.
  - exact (tends_mul (F := around x) (Cf x ltac:(lra)) (derives_continuous L)).
  - exact (tends_mul (F := around x) (Cg x ltac:(lra)) (derives_continuous F)).
Qed.

Lemma corner_starts : tends (from_above a) corner 0.
Proof.
  apply (tends_value (tends_mul (sum_starts Cf a (Rle_refl a))
    (tends_add (tends_const _ _) (tends_negated (sum_starts Cg a (Rle_refl a)))))).
  rewrite (integral_is (integrates_nothing f a)). ring.
Qed.

Lemma both_orders {v} : tends (from_below p_infty) corner 0 ->
  converges_to (fun y => g y * Integral f a y) a p_infty v ->
  converges_to (fun x => f x * Improper g x p_infty) a p_infty v.
Proof.
  intros L H. replace v with (0 - 0 + v) by ring.
  refine (converges_ext _ Range _ (converges_add (by_primitive corner _ a p_infty I _ corner_starts L) H)).
  2: { intros x [[[D A] B]%corner_moves _]. split; [exact D|exact (continuous_sum (-1) A B)]. }
  intros x [X _]. simpl in X. rewrite (what_is_left Cg x G) by lra. unfold left. ring.
Qed.

(** The corner is no larger than what is left of the integral of the size. *)
Lemma corner_vanishes : converges (fun y => Rabs (g y) * Integral (fun x => Rabs (f x)) a y) a p_infty ->
  tends (from_below p_infty) corner 0 /\ converges (fun y => g y * Integral f a y) a p_infty.
Proof.
  intros H. set (size x := Rabs (f x)) in *.
  assert (continuous_from size a) as Cs by (intros x X; now apply continuous_Rabs_comp, Cf).
  assert (forall x y, a <= x <= y -> Rabs (Integral f a x) <= Integral size a y) as B.
  { intros x y X. apply Rle_trans with (Integral size a x); [|apply (sum_rises Cs); auto; intros; apply Rabs_pos].
    apply abs_RInt_le; [lra|]. eexists. apply (integrates_from Cf); lra. }
  assert (forall x y, a <= x <= y -> Rabs (Integral f a x * g y) <= Rabs (g y) * Integral size a y) as P.
  { intros x y X%B. rewrite Rabs_mult. pose proof (Rabs_pos (g y)). nra. }
  split.
  - apply close_tends. intros e E. destruct (proj2 (settles_both H) (e / 2)) as [Q [[M HQ] K]]; [lra|].
    exists (Rmax a M). intros x X. assert (a < x /\ M < x) as [A Mx] by ranges.
    pose proof (tends_mul (tends_const _ (Integral f a x))
      (tends_add (sum_ends Cg (converges_itself G)) (tends_const _ (- Integral g a x)))) as L.
    destruct (somewhere (both (tends_close (e / 2) L ltac:(lra)) (ex_intro _ x (fun _ Y => Y)))) as [y [N Y]].
    destruct (K x y) as [w [W Small]]; [apply HQ; lra..|].
    pose proof (integrates_on (integrates_back (integrates_from Cg a x ltac:(lra) ltac:(lra)))
      (integrates_from Cg a y ltac:(lra) ltac:(lra))) as J.
    pose proof (no_larger (integrates_scale (Integral f a x) J) W (fun z Z => P x z ltac:(ranges))) as O.
    unfold corner, left. clear - N O Small. cbv beta in *. split_Rabs; lra.
  - refine (comparison _ _ a p_infty I H _). intros y [Y _]. simpl in Y. split; [now apply corner_moves|].
    specialize (P y y ltac:(lra)). apply Rabs_le_between in P. split; apply has_order; simpl; lra.
Qed.

(** Where f and g are not negative, the other order converges if this one does. *)
Lemma other_order : (forall x, inside a p_infty x -> f x >= 0 /\ g x >= 0) ->
  converges (fun x => f x * Improper g x p_infty) a p_infty ->
  converges (fun y => Rabs (g y) * Integral (fun x => Rabs (f x)) a y) a p_infty.
Proof.
  intros P [V H]. assert (forall x, a < x -> 0 <= f x /\ 0 <= g x) as N by (intros x X; destruct (P x); [now split|lra]).
  assert (forall x, a < x -> 0 <= Integral f a x /\ 0 <= left x) as S.
  { intros x X. split.
    - rewrite <- (integral_is (integrates_nothing f a)). apply (sum_rises Cf); [apply N|lra].
    - enough (Integral g a x <= Improper g a p_infty) by (unfold left; lra).
      apply (limit_at_least _ (sum_ends Cg (converges_itself G))). exists x. intros y Y.
      apply (sum_rises Cg); [apply N|lra]. }
  apply (converges_ext (fun x => f x * left x)) in H; [|easy|intros x [X _]; simpl in X; now rewrite (what_is_left Cg x G) by lra].
  set (h y := g y * Integral f a y).
  assert (forall x, inside a p_infty x -> continuous h x) as Ch by (intros x [X _]; now apply corner_moves).
  assert (forall x y, a < x -> a < y -> Integral h x y = Integral (fun z => f z * left z) x y - (corner y - corner x)) as Parts.
  { intros x y X Y. assert (forall z, between x y z -> a < z) as Z by (intros; ranges).
    pose proof (integrates_inside (a := a) (b := p_infty) (fun z Z => proj2 (proj1 (corner_moves z (proj1 Z)))) (past X) (past Y)) as A.
    pose proof (integrates_add A (integrates_scale (-1) (integrates_inside Ch (past X) (past Y)))) as B.
    assert (integrates (fun z => f z * left z + -1 * h z) x y (corner y - corner x)) as D.
    { apply (is_RInt_derive corner); intros z [[D C1] C2]%Z%corner_moves; [exact D|exact (continuous_sum (-1) C1 C2)]. }
    pose proof (integrates_alike B D) as E. change (R_UniformSpace : Type) with R in E. lra. }
  assert (converges h a p_infty) as [v K].
  { apply settled; [easy|auto| |].
    - intros e E. destruct (proj1 (settles_both (ex_intro _ V H)) (e / 2)) as [Q [HQ K]]; [lra|].
      eexists. split; [exact (both HQ (both (stays_above a) (tends_close (e / 4) corner_starts ltac:(lra))))|].
      intros x y [Qx [X%gap_has Nx]] [Qy [Y%gap_has Ny]]. eexists. split; [exact (integrates_inside Ch (past X) (past Y))|].
      destruct (K x y Qx Qy) as [w [W%integral_is Small]]. rewrite (Parts x y X Y), W. clear - Nx Ny Small. split_Rabs; lra.
    - assert (forall x y, a < x -> a < y -> integrates h x y (Integral h x y)) as J.
      { intros x y X Y. exact (integrates_inside Ch (past X) (past Y)). }
      destruct (completeness (fun v => exists y, a < y /\ v = Integral h (a + 1) y)) as [m [Up Least]].
      + exists (V + corner (a + 1)). intros v [y [Y ->]]. rewrite Parts by lra.
        enough (Integral (fun z => f z * left z) (a + 1) y <= V /\ 0 <= corner y) by lra.
        split; [|destruct (S y Y); unfold corner; nra]. apply (part_of_whole _ _ H); [|split; simpl; lra..].
        intros z [Z _]. split; [now apply corner_moves|destruct (S z Z), (N z Z); nra].
      + eexists. exists (a + 1). split; [lra|reflexivity].
      + intros e E. assert (exists p, a < p /\ m - e < Integral h (a + 1) p) as [p [A Near]].
        { apply Classical_Prop.NNPP. intros No. enough (m <= m - e) by lra. apply Least. intros v [y [Y ->]].
          apply Rnot_lt_le. intros O. apply No. now exists y. }
        assert (forall y, p < y -> m - e < Integral h (a + 1) y <= m) as B.
        { intros y Y. split; [|apply Up; exists y; split; [lra|auto]].
          rewrite (integral_is (integrates_on (J (a + 1) p ltac:(lra) A) (J p y A ltac:(lra)))).
          enough (0 <= Integral h p y) by lra. apply (is_RInt_ge_0 h p y); [lra|apply J; lra|].
          intros z Z. destruct (S z), (N z); try lra. unfold h. nra. }
        exists (Rlt p). split; [now exists p|]. intros x y X Y. eexists.
        split; [exact (integrates_on (integrates_back (J (a + 1) x ltac:(lra) ltac:(lra))) (J (a + 1) y ltac:(lra) ltac:(lra)))|].
        apply B in X, Y. clear - X Y. split_Rabs; lra. }
  exists v. refine (converges_ext _ Range _ K). intros y [Y _]. simpl in Y. unfold h. f_equal; [now apply Rabs_pos_eq, N|].
  apply RInt_ext. intros x X. apply Rabs_pos_eq, N. ranges.
Qed.

Theorem triangle : converges (fun y => Rabs (g y) * Integral (fun x => Rabs (f x)) a y) a p_infty ->
  converges (fun y => g y * Integral f a y) a p_infty /\
  converges_to (fun x => f x * Improper g x p_infty) a p_infty (Improper (fun y => g y * Integral f a y) a p_infty).
Proof. intros [L H]%corner_vanishes. split; auto. now apply both_orders, converges_itself. Qed.
End Triangle.
